-- The translations by bracket abstraction, as functions on untyped terms.
-- In the rules, x is the variable with index 0.
module Algorithm.Bracket where

open import Prelude
open import Syntax

-- Translates the inner lambdas first, removing each with the given abstraction.
translate : (Comb → Comb) → Lambda → Comb
translate [x] (var y) = var y
translate [x] (ƛ t) = [x] (translate [x] t)
translate [x] (t · u) = translate [x] t · translate [x] u

-- Takes a term that does not use x out of the scope of x.
lower : Comb → Comb
lower (var y) = var (y - 1)
lower (con k) = con k
lower (m · n) = lower m · lower n

-- [x]x = I;  [x](M N) = S [x]M [x]N;  [x]M = K M for any other leaf
plain : Comb → Comb
plain (var zero) = I
plain (var (suc y)) = K · var y
plain (con k) = K · con k
plain (m · n) = S · plain m · plain n

-- How many more arguments a term can take and stay a value, plus one. It is 0 if it is no value.
room : Comb → Nat
room (var _) = 1
room I = 1
room K = 2
room (con (route _ width)) = 2 + width
room (m · n) = if room n == 0 then 0 else room m - 1

-- Like `plain`, but first [x]M = K M when M is a value that does not use x.
by-value : Comb → Comb
by-value (m · n) =
  if not (occurs 0 (m · n)) ∧ 0 < room (m · n) then K · lower (m · n)
  else S · by-value m · by-value n
by-value leaf = plain leaf

data Basis : Set where
  SKI SKIBC : Basis

-- [x](M N) from [x]M and N, when only M uses x.
to-function : Basis → Comb → Comb → Comb
to-function SKI [x]m n = S · [x]m · (K · n)
to-function SKIBC [x]m n = C · [x]m · n

-- [x](M N) from M and [x]N, when only N uses x.
to-argument : Basis → Comb → Comb → Comb
to-argument SKI m [x]n = S · (K · m) · [x]n
to-argument SKIBC m [x]n = B · m · [x]n

-- The eta rule [x](M x) = M, from M, the argument, and the result where the rule does not apply.
try-eta : Eta → Comb → Comb → Comb → Comb
try-eta with-eta m n otherwise = if is-innermost n then m else otherwise
try-eta without-eta _ _ otherwise = otherwise

module _ (basis : Basis) (eta : Eta) where

  -- [x]M, for an M that uses x. The only such leaf is x itself.
  pass : Comb → Comb
  pass (var _) = I
  pass (con _) = I
  pass (m · n) with occurs 0 m | occurs 0 n
  ... | true | true = S · pass m · pass n
  ... | true | false = to-function basis (pass m) (lower n)
  ... | false | _ = try-eta eta (lower m) n (to-argument basis (lower m) (pass n))

  -- First of all, [x]M = K M when M does not use x.
  selective : Comb → Comb
  selective m with occurs 0 m
  ... | true = pass m
  ... | false = K · lower m

ski ski-value ski-k ski-eta bcks bcks-eta : Lambda → Comb
ski = translate plain
ski-value = translate by-value
ski-k = translate (selective SKI without-eta)
ski-eta = translate (selective SKI with-eta)
bcks = translate (selective SKIBC without-eta)
bcks-eta = translate (selective SKIBC with-eta)
