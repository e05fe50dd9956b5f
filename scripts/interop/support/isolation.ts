/** Broadcasts, multicast and changes to the network must never reach a real one. */
export function requireIsolation(): void {
  if (!process.env.FRAMEWIRE_ISOLATED) throw new Error('Run this through scripts/isolated.sh.');
}
