import type { FeatureType } from '@framewire/genicam';

const names = (text: string): string[] => text.trim().split(/\s+/);

/** The types of common features under the GenICam Standard Features Naming Convention. */
export const STANDARD_TYPES: Partial<Record<FeatureType, readonly string[]>> = {
  string: names(`
    DeviceVendorName DeviceModelName DeviceManufacturerInfo DeviceVersion DeviceFirmwareVersion DeviceSerialNumber
    DeviceID DeviceUserID`),
  integer: names(`
    SensorWidth SensorHeight WidthMax HeightMax Width Height OffsetX OffsetY BinningHorizontal BinningVertical
    DecimationHorizontal DecimationVertical PayloadSize AcquisitionFrameCount DeviceLinkThroughputLimit LUTIndex
    LUTValue LineStatusAll ActionDeviceKey ActionGroupKey ActionGroupMask TimestampLatchValue GevTimestampValue
    GevTimestampTickFrequency GevHeartbeatTimeout GevSCPSPacketSize GevSCPD`),
  float: names(`
    DeviceTemperature AcquisitionFrameRate AcquisitionLineRate TriggerDelay ExposureTime Gain BlackLevel
    BalanceRatio Gamma`),
  boolean: names(`
    ReverseX ReverseY AcquisitionFrameRateEnable LUTEnable LineInverter LineStatus UserOutputValue ChunkModeActive
    ChunkEnable`),
  enumeration: names(`
    DeviceScanType DeviceTemperatureSelector PixelFormat TestPattern AcquisitionMode TriggerSelector TriggerMode
    TriggerSource TriggerActivation ExposureMode ExposureAuto GainSelector GainAuto BlackLevelSelector
    BalanceRatioSelector BalanceWhiteAuto LUTSelector LineSelector LineMode LineSource UserOutputSelector
    UserSetSelector UserSetDefault ChunkSelector EventSelector EventNotification`),
  command: names(`
    DeviceReset AcquisitionStart AcquisitionStop AcquisitionAbort TriggerSoftware UserSetLoad UserSetSave
    TimestampLatch TimestampReset`),
  register: ['LUTValueAll'],
};
