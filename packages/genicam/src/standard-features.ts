import type { FeatureValue } from './types.js';

/** Stands for a command in a camera's interface. */
type Command = () => void;
/** The usual entries, for completion. Cameras add their own. */
type Entry<Usual extends string> = Usual | (string & {});
type Auto = Entry<'Off' | 'Once' | 'Continuous'>;
type OnOff = Entry<'Off' | 'On'>;
type Int64 = number | bigint;

/** The common names of the GenICam Standard Features Naming Convention. No camera has them all. */
export interface StandardFeatures {
  DeviceVendorName: string;
  DeviceModelName: string;
  DeviceManufacturerInfo: string;
  DeviceVersion: string;
  DeviceFirmwareVersion: string;
  DeviceSerialNumber: string;
  DeviceID: string;
  DeviceUserID: string;
  DeviceScanType: Entry<'Areascan' | 'Linescan'>;
  DeviceTemperatureSelector: Entry<'Sensor' | 'Mainboard'>;
  DeviceTemperature: number;
  DeviceLinkThroughputLimitMode: OnOff;
  DeviceLinkThroughputLimit: number;
  DeviceReset: Command;

  SensorWidth: number;
  SensorHeight: number;
  WidthMax: number;
  HeightMax: number;
  Width: number;
  Height: number;
  OffsetX: number;
  OffsetY: number;
  BinningHorizontal: number;
  BinningVertical: number;
  DecimationHorizontal: number;
  DecimationVertical: number;
  ReverseX: boolean;
  ReverseY: boolean;
  PixelFormat: Entry<'Mono8' | 'Mono10' | 'Mono12' | 'Mono16' | 'BayerRG8' | 'BayerGB8' | 'RGB8' | 'BGR8'>;
  TestPattern: Entry<'Off'>;
  PayloadSize: number;

  AcquisitionMode: Entry<'SingleFrame' | 'MultiFrame' | 'Continuous'>;
  AcquisitionStart: Command;
  AcquisitionStop: Command;
  AcquisitionAbort: Command;
  AcquisitionFrameCount: number;
  AcquisitionFrameRate: number;
  AcquisitionFrameRateEnable: boolean;
  AcquisitionLineRate: number;
  TriggerSelector: Entry<'AcquisitionStart' | 'FrameStart' | 'FrameBurstStart' | 'LineStart'>;
  TriggerMode: OnOff;
  TriggerSource: Entry<'Software' | 'Line0' | 'Line1' | 'Line2' | 'Action1'>;
  TriggerActivation: Entry<'RisingEdge' | 'FallingEdge' | 'AnyEdge' | 'LevelHigh' | 'LevelLow'>;
  TriggerDelay: number;
  TriggerSoftware: Command;
  ExposureMode: Entry<'Off' | 'Timed' | 'TriggerWidth' | 'TriggerControlled'>;
  ExposureTime: number;
  ExposureAuto: Auto;

  GainSelector: Entry<'All' | 'Red' | 'Green' | 'Blue' | 'AnalogAll' | 'DigitalAll'>;
  Gain: number;
  GainAuto: Auto;
  BlackLevelSelector: Entry<'All' | 'Red' | 'Green' | 'Blue'>;
  BlackLevel: number;
  BalanceRatioSelector: Entry<'Red' | 'Green' | 'Blue'>;
  BalanceRatio: number;
  BalanceWhiteAuto: Auto;
  Gamma: number;
  LUTSelector: Entry<'Luminance' | 'Red' | 'Green' | 'Blue'>;
  LUTEnable: boolean;
  LUTIndex: number;
  LUTValue: number;
  LUTValueAll: Uint8Array;

  LineSelector: Entry<'Line0' | 'Line1' | 'Line2' | 'Line3'>;
  LineMode: Entry<'Input' | 'Output'>;
  LineSource: Entry<'Off' | 'ExposureActive' | 'UserOutput0' | 'UserOutput1'>;
  LineInverter: boolean;
  LineStatus: boolean;
  LineStatusAll: number;
  UserOutputSelector: Entry<'UserOutput0' | 'UserOutput1'>;
  UserOutputValue: boolean;

  UserSetSelector: Entry<'Default' | 'UserSet1' | 'UserSet2'>;
  UserSetDefault: Entry<'Default' | 'UserSet1' | 'UserSet2'>;
  UserSetLoad: Command;
  UserSetSave: Command;
  ChunkModeActive: boolean;
  ChunkSelector: Entry<'Timestamp' | 'ExposureTime' | 'Gain' | 'FrameID'>;
  ChunkEnable: boolean;
  EventSelector: Entry<'ExposureEnd' | 'FrameStart'>;
  EventNotification: OnOff;
  ActionSelector: number;
  ActionDeviceKey: number;
  ActionGroupKey: number;
  ActionGroupMask: number;

  TimestampLatch: Command;
  TimestampReset: Command;
  TimestampLatchValue: Int64;
  PtpEnable: boolean;
  GevTimestampValue: Int64;
  GevTimestampTickFrequency: number;
  GevHeartbeatTimeout: number;
  GevSCPSPacketSize: number;
  GevSCPD: number;
}

/** Without a camera's own interface any name is allowed; with one, only its names. */
type OtherName<Features> = keyof StandardFeatures extends keyof Features ? string & {} : never;
type CommandKey<Features> = { [Name in keyof Features]: Features[Name] extends Command ? Name : never }[keyof Features];

export type FeatureName<Features> = (keyof Features & string) | OtherName<Features>;
export type CommandName<Features> = (CommandKey<Features> & string) | OtherName<Features>;

export type ValueOf<Features, Name> = Name extends keyof Features ? Exclude<Features[Name], Command> : FeatureValue;
/** As `ValueOf`, but a bigint will do for any number. */
export type InputOf<Features, Name> =
  ValueOf<Features, Name> | (number extends ValueOf<Features, Name> ? bigint : never);
