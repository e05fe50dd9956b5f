export {
  readCalibration,
  readCameraArray,
  readPointPairs,
  writeCalibration,
  writeCameraArray,
} from './storage/files.js';
