import { Bootstrap, unlessRefused, type ControlChannel } from '@framewire/gvcp';

/** Ticks of the device's clock in a second, as it says. Undefined for a device that does not say. */
export async function readTickFrequency(channel: ControlChannel): Promise<number | undefined> {
  const words = await unlessRefused(
    channel.readRegisters([Bootstrap.TICK_FREQUENCY_HIGH, Bootstrap.TICK_FREQUENCY_LOW]),
  );
  return (words && words[0] * 2 ** 32 + words[1]) || undefined;
}
