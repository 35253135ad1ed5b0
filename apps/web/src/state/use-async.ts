import { useEffect, useState } from "preact/hooks";
import { messageOf } from "./errors.js";

export interface Loaded<T> {
  /** The last result. It stays during a reload, and goes when an input changes. */
  readonly value?: T;
  readonly error?: string;
  reload(): void;
}

/** Loads when the inputs change, and drops a result that comes too late. */
export function useLoad<T>(load: () => Promise<T>, inputs: readonly unknown[]): Loaded<T> {
  const [round, setRound] = useState(0);
  const [result, setResult] = useState<{ inputs: readonly unknown[]; value?: T; error?: string }>();
  useEffect(() => {
    let isCurrent = true;
    load().then(
      (value) => isCurrent && setResult({ inputs, value }),
      (error) => isCurrent && setResult({ inputs, error: messageOf(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, [...inputs, round]);
  const { value, error } = result?.inputs.every((input, at) => input === inputs[at])
    ? result
    : { value: undefined, error: undefined };
  return { value, error, reload: () => setRound((last) => last + 1) };
}

export interface Action {
  readonly busy: boolean;
  /** Of the last run. */
  readonly error?: string;
  /** Resolves with whether the job succeeded, and never rejects. */
  run(job: () => Promise<unknown>): Promise<boolean>;
}

export function useAction(): Action {
  const [running, setRunning] = useState(0);
  const [error, setError] = useState<string>();
  async function run(job: () => Promise<unknown>): Promise<boolean> {
    setError(undefined);
    setRunning((count) => count + 1);
    try {
      await job();
      return true;
    } catch (cause) {
      setError(messageOf(cause));
      return false;
    } finally {
      setRunning((count) => count - 1);
    }
  }
  return { busy: running > 0, error, run };
}
