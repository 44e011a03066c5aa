sort Floor = struct 1 | 2;
let always(f) = nu X. f && []X
let H(f) = <>f
let AU(f, g) = f && g

no_deadlock: [true*]<true>true
"opens again": always(mu Y. open || <>Y)
unicode: νX. (open → ◇⊤) ∧ □X
one_step: []open
ctl: AG (open -> EF !open) and not A[open U broken]
ltl: G (open -> F "étage'") || open W !open
data: forall n: Floor. [true*.call(n)]val(n < 2)
pattern: <true*.exists d: Direction. move(frame(d), _, [a, b])>tt
sets: [-wait|blink, tau]<->true
letters: EF (T && Y && S <-> V) && E (F T U GFp)
abbreviations: H(open) || AU(open, !open)
box_after_operator: AG[tau]
  "étage'"
quoted: EF "F"
<nil + call(1)+ . true>open
