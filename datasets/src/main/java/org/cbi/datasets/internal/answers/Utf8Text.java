package org.cbi.datasets.internal.answers;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cbi.datasets.internal.text.RowText;

/** Text that is built as the bytes that will be written. */
public final class Utf8Text {
    private static final int LONGEST_INT = 11;

    private byte[] bytes = new byte[1 << 10];
    private int length;

    static byte[] encode(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Appends a character of ASCII. */
    public Utf8Text append(char ascii) {
        room(1)[length++] = (byte) ascii;
        return this;
    }

    public Utf8Text append(String text) {
        return append(encode(text));
    }

    Utf8Text append(byte[] encoded) {
        System.arraycopy(encoded, 0, room(encoded.length), length, encoded.length);
        length += encoded.length;
        return this;
    }

    Utf8Text append(int number) {
        length = NumberOutput.outputInt(number, room(LONGEST_INT), length);
        return this;
    }

    /** Appends a finite number, with the digits that it takes to read it back. */
    void appendExactly(double number) {
        length = Digits.shortest(number, room(Digits.ROOM), length);
    }

    /** Appends a range of probabilities, each after a comma and to ten significant digits. */
    void appendRounded(double[] probabilities, int from, int to) {
        byte[] target = room(Math.multiplyExact(to - from, 1 + Digits.ROOM));
        int at = length;
        for (int i = from; i < to; i++) {
            target[at] = ',';
            at = Digits.rounded(probabilities[i], target, at + 1);
        }
        length = at;
    }

    /** Appends a cell if it is all printable ASCII other than a quotation mark and this character, and says whether it is. */
    boolean appendPlain(RowText row, int cell, char special) {
        char[] chars = row.chars();
        int start = row.start(cell);
        int count = row.end(cell) - start;
        byte[] target = room(count);
        for (int i = 0; i < count; i++) {
            char c = chars[start + i];
            if (c < ' ' || c > '~' || c == '"' || c == special) {
                return false;
            }
            target[length + i] = (byte) c;
        }
        length += count;
        return true;
    }

    /** The array, with room for so many more bytes. Whoever writes them then sets the length. */
    public byte[] room(int more) {
        return bytes.length - length >= more ? bytes : grow(more);
    }

    private byte[] grow(int more) {
        bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(length, more), length + length / 2));
        return bytes;
    }

    public int length() {
        return length;
    }

    public void setLength(int length) {
        this.length = length;
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, length);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, StandardCharsets.UTF_8);
    }
}
