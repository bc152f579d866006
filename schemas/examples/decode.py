"""Prints Replan's Avro messages as JSON lines, with nothing but the topic's schema.

Each value on standard input follows its length in four bytes, as kcat's %R%s writes it:

    kcat -C -b 127.0.0.1:9092 -t replan.transfers -e -f '%R%s' |
        python3 decode.py ../v1/OrderMessage.avsc

The schema must be the version that wrote the values: ../v1 by default, and
../src/main/avro with a schema registry or the latest --schema-version.
"""

import io
import json
import sys

import avro.io
import avro.schema

# By first byte: single-object encoding, and the Confluent frame.
HEADER_BYTES = {0xC3: 10, 0x00: 5}

with open(sys.argv[1], encoding="utf-8") as schema:
    reader = avro.io.DatumReader(avro.schema.parse(schema.read()))

while length := sys.stdin.buffer.read(4):
    value = sys.stdin.buffer.read(int.from_bytes(length, "big"))
    data = io.BytesIO(value[HEADER_BYTES[value[0]] :])
    print(json.dumps(reader.read(avro.io.BinaryDecoder(data)), default=str))
