/**
 * Nothing on the page outlives its inputs unnoticed.
 *
 * Each answer, verdict or notice has a basis: the inputs that it was made from. After every change of any input,
 * the page calls `review`. The owner of a basis that has changed then makes its result again, marks it as old,
 * or takes it away.
 */

type Inputs = readonly unknown[];

const all = new Set<Basis>();

function areSame(one: Inputs, other: Inputs): boolean {
  return one.length === other.length && one.every((input, index) => input === other[index]);
}

export class Basis {
  private taken?: Inputs;
  private wasCurrent = true;

  /** `changed` is called when the result becomes old, and again if an undo makes it current. */
  constructor(
    private readonly inputs: () => Inputs,
    private readonly changed: (isCurrent: boolean) => void,
  ) {
    all.add(this);
  }

  /** Whether there is a result, and its inputs are still the same. */
  get isCurrent(): boolean {
    return this.taken !== undefined && areSame(this.taken, this.inputs());
  }

  /** Starts a result from the present inputs. The function says whether no other has been started since. */
  take(): () => boolean {
    const taken = (this.taken = this.inputs());
    this.wasCurrent = true;
    return () => this.taken === taken;
  }

  /** There is no result any more, and one that is still being made is not wanted. */
  drop(): void {
    this.taken = undefined;
  }

  review(): void {
    const { isCurrent } = this;
    if (!this.taken || isCurrent === this.wasCurrent) return;
    this.wasCurrent = isCurrent;
    this.changed(isCurrent);
  }
}

export function review(): void {
  for (const basis of all) basis.review();
}
