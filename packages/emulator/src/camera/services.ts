// The default camera's chunks, events, lines, user sets and files.
import { formula, node, tag, type DescriptionBuilder, type Placement } from './builder.js';
import { LOCKED_WHILE_STREAMING } from './imaging.js';

const FIRST_CHUNK_ID = 0xf0a00000;
const CHUNK_INTEGERS = { OffsetX: 4, OffsetY: 4, Width: 4, Height: 4, LineStatusAll: 4, Timestamp: 8, FrameID: 8 };
const CHUNK_FLOATS = { ExposureTime: 'us', Gain: 'dB' };
const CHUNKS = ['Image', 'PixelFormat', ...Object.keys(CHUNK_INTEGERS), ...Object.keys(CHUNK_FLOATS)];

/** Those about a frame carry its id as data. The others are plain EVENT commands. */
const EVENTS: readonly (readonly [name: string, id: number, hasFrameId?: boolean])[] = [
  ['ExposureEnd', 0x9001, true],
  ['ExposureStart', 0x9002, true],
  ['FrameStart', 0x9003, true],
  ['FrameEnd', 0x9004, true],
  ['AcquisitionStart', 0x9005],
  ['AcquisitionEnd', 0x9006],
  ['FrameTrigger', 0x9007],
  ['FrameTriggerMissed', 0x9008],
  ['Line0RisingEdge', 0x9010],
  ['Line0FallingEdge', 0x9011],
  ['Line1RisingEdge', 0x9012],
  ['Line1FallingEdge', 0x9013],
  ['ActionLate', 0x0009],
  ['Test', 0x4fff],
];

const FILE_BUFFER_SIZE = 1024;

export function addChunks(b: DescriptionBuilder, formats: Record<string, number>): void {
  const chunk = (name: string): Placement => {
    const id = FIRST_CHUNK_ID + CHUNKS.indexOf(name);
    b.add(node('Port', `Chunk${name}Port`, tag('ChunkID', id.toString(16).toUpperCase())));
    return { port: `Chunk${name}Port`, address: 0, access: 'RO' };
  };
  const locked = LOCKED_WHILE_STREAMING;
  // A frame of type ChunkData has no geometry but what its chunks tell.
  const enabledAtFirst = ['Image', 'PixelFormat', 'Width', 'Height'];
  const forms = ['ImageWithChunks', 'ChunkData', 'ExtendedChunkData'];
  b.category('ChunkDataControl');
  b.boolean('ChunkModeActive', 'Whether chunks follow the pixels.', locked);
  b.enumeration('ChunkPayloadType', 'Payload type 0x4001, 0x0004 or 0x0005.', forms, locked);
  b.enumeration('ChunkSelector', 'A chunk.', CHUNKS);
  b.boolean('ChunkEnable', 'Whether frames carry it. The image is always sent.', {
    ...locked,
    by: 'ChunkSelector',
    value: (index) => Number(enabledAtFirst.includes(CHUNKS[index])),
  });
  const image = [tag('Address', 0), tag('pLength', 'ChunkImageLength'), tag('AccessMode', 'RO')];
  b.add(
    formula('ChunkImageLength', '(W * H * ((F >> 16) & 0xFF) + 7) / 8', { W: 'Width', H: 'Height', F: 'PixelFormat' }),
  );
  b.list('ChunkImage', node('Register', 'ChunkImage', ...image, tag('pPort', chunk('Image').port)));
  b.enumeration('ChunkPixelFormat', 'Of this frame.', formats, chunk('PixelFormat'));
  for (const [name, length] of Object.entries(CHUNK_INTEGERS)) {
    b.integer(`Chunk${name}`, 'Of this frame.', { ...chunk(name), length });
  }
  for (const [name, unit] of Object.entries(CHUNK_FLOATS)) {
    b.float(`Chunk${name}`, 'Of this frame.', { ...chunk(name), unit });
  }
}

export function addEvents(b: DescriptionBuilder): void {
  const names = EVENTS.map(([name]) => name);
  b.category('EventControl');
  b.enumeration('EventSelector', 'An event.', names);
  b.enumeration('EventNotification', 'Whether the host is told of it.', ['Off', 'On'], {
    by: 'EventSelector',
    value: (index) => (names[index] === 'Test' ? 'On' : 'Off'),
  });
  b.command('TestEventGenerate', 'Sends the event Test.');
  // With extended ids an event's record is 8 bytes longer, and its fields come that much later.
  b.add(formula('EventRecordShift', 'X * 8', { X: 'GevGVSPExtendedIDModeReg' }));
  for (const [name, id, hasFrameId] of EVENTS) {
    const port = `Event${name}Port`;
    const field = { port, shift: 'EventRecordShift', length: 8, access: 'RO' } as const;
    b.add(node('Port', port, tag('EventID', id.toString(16).toUpperCase().padStart(4, '0'))));
    const head = tag('ToolTip', "The event's id.") + tag('ImposedAccessMode', 'RO');
    b.list(`Event${name}`, node('Integer', `Event${name}`, head, tag('Value', id)));
    b.integer(`Event${name}Timestamp`, 'When it happened, in ticks.', { ...field, address: 8 });
    if (hasFrameId) b.integer(`Event${name}FrameID`, 'The frame that it is about.', { ...field, address: 16 });
  }
}

export function addLines(b: DescriptionBuilder): void {
  const line = { by: 'LineSelector' };
  const sources = ['Off', 'ExposureActive', 'AcquisitionActive', 'FrameTriggerWait', 'UserOutput0', 'UserOutput1'];
  b.category('DigitalIOControl');
  b.enumeration('LineSelector', 'A line.', ['Line0', 'Line1', 'Line2', 'Line3']);
  b.enumeration('LineMode', 'Its direction.', ['Input', 'Output'], {
    ...line,
    value: (index) => (index < 2 ? 'Input' : 'Output'),
  });
  b.boolean('LineInverter', 'Inverts its level.', line);
  b.enumeration('LineSource', 'What drives it as an output. ExposureActive makes a strobe.', sources, line);
  b.boolean('LineStatus', 'Its level.', { ...line, access: 'RO' });
  b.integer('LineStatusAll', 'The level of every line, Line0 in the lowest bit.', { access: 'RO' });
  b.enumeration('UserOutputSelector', 'A level that the host sets.', ['UserOutput0', 'UserOutput1']);
  b.boolean('UserOutputValue', 'That level.', { by: 'UserOutputSelector' });
}

export function addStorage(b: DescriptionBuilder): void {
  const sets = ['Default', 'UserSet0', 'UserSet1', 'UserSet2'];
  const transient = true;
  b.category('UserSetControl');
  b.enumeration('UserSetSelector', 'A stored set of settings.', sets, { transient });
  b.command('UserSetLoad', 'Makes it the present settings.', LOCKED_WHILE_STREAMING);
  b.command('UserSetSave', 'Stores the present settings in it.', { locked: b.is('UserSetSelector', 'Default') });
  b.enumeration('UserSetDefault', 'The set that is loaded at power-on.', sets, { transient });

  const operations = ['Open', 'Close', 'Read', 'Write', 'Delete'];
  b.category('FileAccessControl');
  b.enumeration('FileSelector', 'A file in the camera.', ['UserFile1', 'UserFile2'], { transient });
  b.enumeration('FileOperationSelector', 'What to do with it.', operations, { transient });
  b.command('FileOperationExecute', 'Does it.');
  b.enumeration('FileOpenMode', 'Write empties the file.', ['Read', 'Write', 'ReadWrite'], { transient });
  b.block('Register', 'FileAccessBuffer', 'The bytes read, or to write.', { length: FILE_BUFFER_SIZE });
  b.integer('FileAccessOffset', 'Where in the file.', { transient, min: 0, max: 0x7fffffff, unit: 'B' });
  b.integer('FileAccessLength', 'How much.', { transient, min: 0, max: FILE_BUFFER_SIZE, unit: 'B' });
  b.enumeration('FileOperationStatus', 'How the last operation went.', ['Success', 'Failure'], { access: 'RO' });
  b.integer('FileOperationResult', 'Bytes that it read or wrote.', { access: 'RO', unit: 'B' });
  b.integer('FileSize', "The file's size.", { by: 'FileSelector', access: 'RO', unit: 'B' });
}
