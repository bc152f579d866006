package io.replan.schemas;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/**
 * Another build of this module. It shares Avro and Kafka with the test, and none of our classes.
 */
final class SchemasJar extends URLClassLoader {
  static final Path MODULE = Path.of(System.getProperty("replan.root"), "schemas");
  static final Path RELEASED = MODULE.resolve("src/test/resources/replan-schemas-0.1.0.jar");
  private static final String PACKAGE = "io.replan.schemas.";

  SchemasJar(Path jarOrFolder) throws IOException {
    super(new URL[] {jarOrFolder.toUri().toURL()}, SchemasJar.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(PACKAGE)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }

  Class<?> type(String simpleName) throws ClassNotFoundException {
    return loadClass(PACKAGE + simpleName);
  }

  SpecificRecordBase newRecord(String simpleName) throws ReflectiveOperationException {
    return (SpecificRecordBase) type(simpleName).getConstructor().newInstance();
  }

  Schema schema(String simpleName) throws ReflectiveOperationException {
    return newRecord(simpleName).getSchema();
  }

  /** Writes as a producer with this jar does. */
  @SuppressWarnings("unchecked")
  byte[] write(SpecificRecord message) throws ReflectiveOperationException {
    var serializer =
        (Serializer<SpecificRecord>) type("MessageSerializer").getConstructor().newInstance();
    return serializer.serialize("topic", message);
  }

  /** Writes as a service with this jar publishes its output. */
  byte[] writeAtVersion(int version, SpecificRecord message) throws ReflectiveOperationException {
    Class<?> codec = type("AvroCodec");
    return (byte[])
        codec
            .getMethod("encode", String.class, SpecificRecord.class)
            .invoke(
                codec.getMethod("atVersion", int.class).invoke(null, version), "topic", message);
  }

  /** Reads as a consumer with this jar does. */
  SpecificRecordBase read(byte[] value) throws ReflectiveOperationException {
    var deserializer = (Deserializer<?>) type("MessageDeserializer").getConstructor().newInstance();
    return (SpecificRecordBase) deserializer.deserialize("topic", value);
  }
}
