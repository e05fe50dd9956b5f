"""Reads every frame of a stream as docs/scale-out.md describes it, with no code of Framewire's or of the NATS client.

Usage: nats-reader.py PORT STREAM SUBJECT. Prints each frame's id, its number of parts and its SHA-256, as JSON.
"""
import base64
import hashlib
import json
import socket
import sys
import zlib

port, stream, subject = sys.argv[1:]
wire = socket.create_connection(("127.0.0.1", int(port))).makefile("rwb")
wire.write(b'CONNECT {"verbose":false}\r\nSUB answers 1\r\n')


def get(**query):
    body = json.dumps(query)
    wire.write(f"PUB $JS.API.STREAM.MSG.GET.{stream} answers {len(body)}\r\n{body}\r\n".encode())
    wire.flush()
    for line in wire:
        if line.startswith(b"MSG"):
            return json.loads(wire.read(int(line.split()[-1]))).get("message")
    raise EOFError


frames = []
seq = 1
while message := get(seq=seq, next_by_subj=subject):
    line, _, inline = base64.b64decode(message["data"]).partition(b"\n")
    envelope = json.loads(line)
    pixels = b"".join(base64.b64decode(get(seq=part)["data"]) for part in envelope["parts"]) + inline
    assert envelope["version"] == 1
    assert len(pixels) == envelope["size"] and zlib.crc32(pixels) == envelope["crc32"]
    digest = hashlib.sha256(pixels).hexdigest()
    frames.append({"id": envelope["frame"]["id"], "parts": len(envelope["parts"]), "sha256": digest})
    seq = message["seq"] + 1
print(json.dumps(frames))
