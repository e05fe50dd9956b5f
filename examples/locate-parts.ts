// Learns a wedge from its drawing, and follows it as it turns in front of an emulated camera.
import { Camera } from 'framewire';
import { Emulator } from 'framewire/emulator';
import { Drawing, Image, Pattern, Region } from 'framewire/vision';

const sensor = { width: 640, height: 480 };
const wedge = Region.polygon([
  { x: -60, y: -40 },
  { x: 70, y: 0 },
  { x: -60, y: 25 },
]);

function scene({ index }: { index: number }): Image {
  const part = wedge.rotate(20 * index).translate(200 + 15 * (index % 20), 240);
  return new Drawing().add(part, { fill: '#ddd', width: 0 }).toImage({ ...sensor, background: '#333' });
}

const emulator = await Emulator.start({ sensor, source: scene });
const camera = await Camera.open(emulator.target);
const pattern = Pattern.fromShape(wedge);

for await (const frame of camera.stream({ count: 5 })) {
  const [{ x, y, angle }] = await pattern.findAsync(Image.fromFrame(frame), { angleTolerance: 180 });
  console.log(`frame ${frame.id}: (${x.toFixed(2)}, ${y.toFixed(2)}), ${angle.toFixed(2)}°`);
}
await camera.close();
await emulator.stop();
