/** What a description or a settings file may ask of us. Each is far above what real cameras need. */
export const LIMITS = {
  /** Of a description, after unzipping, and of a settings file. The largest description known has 1.3 MB. */
  fileBytes: 64 * 1024 * 1024,
  nodes: 500_000,
  /** Nodes that wait for one another in one evaluation. */
  referenceDepth: 200,
  /** Brackets, signs and conditions inside one another, sub-expressions included. */
  formulaDepth: 250,
  /** Tokens in a formula, with its sub-expressions written out. */
  formulaTokens: 50_000,
  /** Nodes that one write passes through, copies included. */
  writeSteps: 10_000,
  /** Entries of one StructReg. A register has at most 64 bits. */
  structEntries: 256,
  registerBytes: 16 * 1024 * 1024,
} as const;
