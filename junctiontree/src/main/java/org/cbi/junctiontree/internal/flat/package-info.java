/** A compiled tree of weights, flattened into a straight-line program that takes one case, or one in each vector lane. */
@NullMarked
package org.cbi.junctiontree.internal.flat;

import org.jspecify.annotations.NullMarked;
