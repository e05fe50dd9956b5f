"""Validates a description with libxml2, against the GenApi 1.1 schema that is built into arv-test."""
import ctypes as c
import re
import shutil
import sys

with open(shutil.which('arv-test-0.8'), 'rb') as program:
    schemas = re.findall(rb'<\?xml.*?</xs:schema>', program.read(), re.S)
text = next(one for one in schemas if b'targetNamespace="http://www.genicam.org/GenApi/Version_1_1"' in one)

libxml = c.CDLL('libxml2.so.2')
for function in (libxml.xmlSchemaNewMemParserCtxt, libxml.xmlSchemaParse, libxml.xmlSchemaNewValidCtxt):
    function.restype = c.c_void_p
schema = libxml.xmlSchemaParse(c.c_void_p(libxml.xmlSchemaNewMemParserCtxt(text, len(text))))
validator = libxml.xmlSchemaNewValidCtxt(c.c_void_p(schema))
sys.exit(libxml.xmlSchemaValidateFile(c.c_void_p(validator), sys.argv[1].encode(), 0) != 0)
