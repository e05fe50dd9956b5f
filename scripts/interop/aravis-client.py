"""Takes one frame from the camera at 127.0.0.1 with Aravis, and prints what Aravis made of it as JSON.

Arguments: Aravis feature assignments, then the chunks to read. `multipart` among the assignments asks for parts.
Aravis is reached through ctypes, so that nothing but its library need be installed.
"""
import ctypes as c
import json
import sys

aravis = c.CDLL('libaravis-0.8.so.0')


class GError(c.Structure):
    _fields_ = [('domain', c.c_uint32), ('code', c.c_int), ('message', c.c_char_p)]


def call(name, result, *args):
    function = getattr(aravis, f'arv_{name}')
    function.restype = result
    value = function(*(arg.encode() if isinstance(arg, str) else arg for arg in args))
    return c.c_void_p(value) if result is c.c_void_p else value


def checked(name, result, *args):
    error = c.POINTER(GError)()
    value = call(name, result, *args, c.byref(error))
    if error:
        sys.exit(f'{name}: {error.contents.message.decode()}')
    return value


def part(buffer, index):
    size = c.c_size_t()
    data = call('buffer_get_part_data', c.c_void_p, buffer, index, c.byref(size))
    return {
        'width': call('buffer_get_part_width', c.c_int, buffer, index),
        'height': call('buffer_get_part_height', c.c_int, buffer, index),
        'pixelFormat': call('buffer_get_part_pixel_format', c.c_uint32, buffer, index),
        'data': c.string_at(data, size.value).hex(),
    }


settings, chunks = sys.argv[1].split(), sys.argv[2:]
camera = checked('camera_new', c.c_void_p, '127.0.0.1')
assignments = ' '.join(setting for setting in settings if setting != 'multipart')
checked('device_set_features_from_string', c.c_int, call('camera_get_device', c.c_void_p, camera), assignments)
if 'multipart' in settings:
    checked('camera_gv_set_multipart', None, camera, 1)
if chunks:
    checked('camera_set_chunks', None, camera, ','.join(chunks))
parser = call('camera_create_chunk_parser', c.c_void_p, camera)
buffer = checked('camera_acquisition', c.c_void_p, camera, c.c_uint64(20_000_000))
print(json.dumps({
    'status': call('buffer_get_status', c.c_int, buffer),
    'id': call('buffer_get_frame_id', c.c_uint64, buffer),
    'parts': [part(buffer, index) for index in range(call('buffer_get_n_parts', c.c_uint, buffer))],
    'chunks': {name: checked('chunk_parser_get_integer_value', c.c_int64, parser, buffer, f'Chunk{name}') for name in chunks},
}))
# Dropping the camera gives up control.
c.CDLL('libgobject-2.0.so.0').g_object_unref(camera)
