import { expect } from 'chai';
import { calibratePinhole } from '../models/calibrate.js';
import { camerasAround, CHESSBOARD } from '../testing/camera.js';
import { calibrationReport } from './report.js';

describe('calibrationReport', () => {
  it('plots each view, points out the one that fits badly, and keeps names as text', () => {
    const calibration = calibratePinhole(
      camerasAround(4).map((camera, i) => camera.view(CHESSBOARD, i === 2 ? 0.8 : 0.05, i)),
    );
    const page = calibrationReport(calibration, { names: ['a', 'b', '<img src=x>', 'd'] });
    expect(page.match(/<svg /g)).to.have.length(6);
    expect(page).to.include('&#60;img src=x&#62; fits far worse').and.not.include('<img');
  });
});
