export { halve, padPlane, renderTurned } from './plane';
export { poseAddress, setLimits } from './pose';
export { peakCount, startPeaks } from './peaks';
export { scoreEdges, setEdgeRules } from './edge-score';
export { fitEdges } from './edge-fit';
export { prepareEdgeTile, scanEdges } from './edge-scan';
export { fitSamples, scoreSamples, setSampleRules } from './sample-fit';
export { prepareGrayTile, scanGray } from './gray-scan';
export { setTile } from './tile';
