"""Prints the heights topic, with kcat and python3-avro: read_heights.py HOST:PORT [TOPIC]"""

import io
import pathlib
import subprocess
import sys

import avro.io
import avro.schema

schema = avro.schema.parse((pathlib.Path(__file__).resolve().parents[2] / "schemas/v1/height.avsc").read_text())
reader = avro.io.DatumReader(schema)
topic = sys.argv[2] if len(sys.argv) > 2 else "strandline.heights"

# %R is a message's length in four bytes and %s its bytes. Without -e, kcat follows the topic.
command = ["kcat", "-C", "-q", "-e", "-b", sys.argv[1], "-t", topic, "-X", "isolation.level=read_committed", "-f", "%R%s"]
with subprocess.Popen(command, stdout=subprocess.PIPE) as kcat:
    while length := kcat.stdout.read(4):
        message = kcat.stdout.read(int.from_bytes(length, "big"))
        # Two marker bytes and the schema's eight-byte fingerprint come first.
        height = reader.read(avro.io.BinaryDecoder(io.BytesIO(message[10:])))
        ssh = "-" if height["ssh"] is None else f"{height['ssh']:.4f}"
        print(height["mission"], height["time"].isoformat(timespec="microseconds"), ssh, height["quality"])
sys.exit(kcat.returncode)
