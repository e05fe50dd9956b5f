import { expect } from 'chai';
import { fileError, FramewireError, fromPlainError, isFramewireError, toPlainError } from './error.js';

describe('FramewireError', () => {
  it('keeps its code and details across threads', () => {
    const sent = toPlainError(new FramewireError('TIMEOUT', 'No answer.', { details: { attempts: 3 } }));
    const error = fromPlainError(structuredClone(sent));
    expect(isFramewireError(error, 'TIMEOUT')).to.equal(true);
    expect(error).to.deep.include({ message: 'No answer.', details: { attempts: 3 } });
  });

  it('names a full disk and its cure', () => {
    const error = fileError({ code: 'ENOSPC' }, 'write', 'out/a.png');
    expect(error.code).to.equal('DISK_FULL');
    expect(error.message).to.equal(
      'Cannot write out/a.png: the disk is full. Free some space or choose another folder.',
    );
  });
});
