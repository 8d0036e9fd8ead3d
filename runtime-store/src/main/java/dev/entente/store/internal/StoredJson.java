package dev.entente.store.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** JSON values one after another in a column, compressed if they are many. */
final class StoredJson {
  /** Escapes keep every string whole, also one with half a surrogate pair. */
  static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private static final int SHORTEST_COMPRESSED = 4_096;
  private static final byte GZIP = 0x1f;

  /** Takes the values that are read. */
  interface Reader {
    void accept(JsonNode value) throws IOException;
  }

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
  private final JsonGenerator generator;
  private final SerializerProvider serializers = JSON.getSerializerProviderInstance();

  StoredJson() throws IOException {
    generator = JSON.createGenerator(bytes);
  }

  void add(JsonNode value) throws IOException {
    value.serialize(generator, serializers);
  }

  /** How many bytes have been added. */
  int size() {
    return bytes.size() + generator.getOutputBuffered();
  }

  /** The content of the column. Compression also gives it a checksum. */
  byte[] finish(boolean alwaysCompress) throws IOException {
    generator.close();
    if (bytes.size() < SHORTEST_COMPRESSED && !alwaysCompress) {
      return bytes.toByteArray();
    }
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new QuickGzip(compressed)) {
      bytes.writeTo(out);
    }
    return compressed.toByteArray();
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 8_192);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }

  /** Reads a column, and returns how many bytes of JSON it held. */
  static long read(byte[] column, Reader reader) throws IOException {
    InputStream in = new ByteArrayInputStream(column);
    try (JsonParser parser =
            JSON.createParser(
                column.length > 0 && column[0] == GZIP ? new GZIPInputStream(in, 8_192) : in);
        MappingIterator<JsonNode> values = JSON.readValues(parser, JsonNode.class)) {
      long size = 0;
      while (values.hasNextValue()) {
        reader.accept(values.nextValue());
        size = parser.currentLocation().getByteOffset();
      }
      return size;
    }
  }
}
