package org.cbi.datasets.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cbi.core.InvalidInputException;
import org.cbi.datasets.internal.file.Limits;
import org.cbi.datasets.internal.text.Source;
import org.cbi.datasets.internal.text.Spelling;
import org.cbi.datasets.internal.text.Tokens;
import org.jspecify.annotations.Nullable;

/** A part of a JSON file that knows its place, so that every error names the line and the path. */
public final class JsonNode {
    /** Is offered each list or object that lies two levels below the root, as soon as it is complete. */
    @FunctionalInterface
    public interface Items {
        /** Whether the item was taken, and need not stay in its section. The root has only what came before. */
        boolean take(JsonNode root, JsonNode section, JsonNode item);
    }

    private final Source source;
    private final int line;
    private final @Nullable JsonNode parent;

    /** The key or the index under the parent. */
    private final Object step;

    private final JsonToken token;
    private final String text;
    private final List<JsonNode> children;

    /** The number of children that {@link Items} took. */
    private int taken;

    private JsonNode(JsonParser parser, Source source, @Nullable JsonNode parent, Object step) throws IOException {
        this.source = source;
        this.parent = parent;
        this.step = step;
        line = parser.currentTokenLocation().getLineNr();
        source.at(line);
        Limits.check("the depth of nesting", parser.getParsingContext().getNestingDepth(), Limits.NESTING);
        token = parser.currentToken().isNumeric()
                        && Character.isLetter(parser.getText().charAt(parser.getTextLength() - 1))
                ? JsonToken.VALUE_STRING
                : parser.currentToken();
        text = Spelling.wellFormed(parser.getText());
        children = token.isStructStart() ? new ArrayList<>() : List.of();
    }

    /** The one value in a source. Comments and trailing commas are allowed, and a bare Infinity or NaN is text. */
    public static JsonNode parse(Source source) throws IOException {
        return parse(source, (root, section, item) -> false);
    }

    /** As the other, less the items that are taken on the way, so that a long file is never held whole. */
    public static JsonNode parse(Source source, Items items) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNumberLength(Limits.DIGITS)
                        .maxStringLength(Limits.WORD)
                        .maxNameLength(Limits.WORD)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(source)) {
            try {
                return tree(parser, source, items);
            } catch (JsonProcessingException e) {
                source.at(parser.currentLocation().getLineNr());
                throw new InvalidInputException(
                        path(parser.getParsingContext()) + ": This is not valid JSON. " + cause(e) + ".", e);
            }
        }
    }

    /** Jackson's message, less what only a programmer could use. */
    static String cause(JsonProcessingException failure) {
        return String.valueOf(failure.getOriginalMessage())
                .replaceFirst("(?s)( \\((start marker|for \\w+ starting) at|: enable|, from `).*", "");
    }

    @SuppressWarnings("ReferenceEquality") // the root is one object
    private static JsonNode tree(JsonParser parser, Source source, Items items) throws IOException {
        if (parser.nextToken() == null) {
            throw new InvalidInputException("The file holds no JSON. Copy or save it again.");
        }
        var root = new JsonNode(parser, source, null, "$");
        JsonNode open = root.token.isStructStart() ? root : null;
        while (open != null) {
            JsonToken token = parser.nextToken();
            if (token.isStructEnd()) {
                JsonNode section = open.parent;
                if (section != null && section.parent == root && items.take(root, section, open)) {
                    section.children.remove(section.children.size() - 1);
                    section.taken++;
                }
                open = section;
            } else if (token == JsonToken.FIELD_NAME) {
                source.at(parser.currentTokenLocation().getLineNr());
                Spelling.wellFormed(parser.currentName());
            } else {
                var child = new JsonNode(
                        parser, source, open, open.isList() ? open.taken + open.children.size() : parser.currentName());
                open.children.add(child);
                open = token.isStructStart() ? child : open;
            }
        }
        if (parser.nextToken() != null) {
            throw new JsonNode(parser, source, null, "$")
                    .error("There is more after the end of the problem. Remove it.");
        }
        source.at(0);
        return root;
    }

    private static String path(JsonStreamContext context) {
        if (context.inRoot()) {
            return "$";
        }
        String key = context.getCurrentName();
        return path(context.getParent())
                + (context.inArray() ? "[" + context.getCurrentIndex() + "]" : key == null ? "" : "." + key);
    }

    private String path() {
        return parent == null ? "$" : parent.path() + (parent.isList() ? "[" + step + "]" : "." + step);
    }

    /** A fault at this place. */
    public InvalidInputException error(String message) {
        source.at(line);
        return new InvalidInputException(path() + ": " + message);
    }

    /** The fault that this is not what was expected. */
    public InvalidInputException mismatch(String expected) {
        String found = isList()
                ? "a list of " + (taken + children.size())
                : token.isStructStart() ? "an object" : Tokens.shown(text);
        return error("Expected " + expected + ", but found " + (token == JsonToken.VALUE_STRING ? "the text " : "")
                + found + ".");
    }

    /** Runs some work that knows nothing of the file, and puts any fault of it at this place. */
    public <T> T check(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    Source source() {
        return source;
    }

    public JsonToken token() {
        return token;
    }

    public boolean isList() {
        return token == JsonToken.START_ARRAY;
    }

    /** The key under which this is a member of an object. */
    public String key() {
        return step.toString();
    }

    /** A string, or a number or a truth value as it was written. */
    public String text(String what) {
        if (token.isStructStart() || token == JsonToken.VALUE_NULL) {
            throw mismatch(what);
        }
        return text;
    }

    public List<JsonNode> list(String what) {
        if (!isList()) {
            throw mismatch(what);
        }
        return children;
    }

    public List<JsonNode> list(String what, double length) {
        if (list(what).size() != length) {
            throw mismatch(what);
        }
        return children;
    }

    /** The members of an object. */
    public List<JsonNode> members() {
        if (token != JsonToken.START_OBJECT) {
            throw mismatch("an object");
        }
        return children;
    }

    public Optional<JsonNode> find(String key) {
        for (JsonNode member : members()) {
            if (member.step.equals(key)) {
                return Optional.of(member);
            }
        }
        return Optional.empty();
    }

    public JsonNode get(String key) {
        return find(key).orElseThrow(() -> error("The key \"" + key + "\" is missing."));
    }

    /** Refuses any other key, which is likely to be a misspelling. */
    public void allow(String... keys) {
        for (JsonNode member : members()) {
            if (!Arrays.asList(keys).contains(member.key())) {
                throw member.error("This key is not known here. Choose from: " + String.join(", ", keys) + ".");
            }
        }
    }
}
