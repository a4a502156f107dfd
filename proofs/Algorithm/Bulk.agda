-- Kiselyov's translation with bulk combinators: one run of variables at a time, with Sₙ, Bₙ and Cₙ.
module Algorithm.Bulk where

open import Algorithm.Semantic
open import Prelude
open import Syntax

lift : Lift
lift c zero d = c · d
lift c (suc zero) d = if is-I d then c else B · c · d
lift c (suc n@(suc _)) d = if is-I d then Bₙ n · c else Bₙ (suc n) · c · d

-- Neighbouring variables that go to the same side: one, and this many more.
Run : Set
Run = Side × Nat

extend : Side → List Run → List Run
extend side [] = (side , 0) ∷ []
extend side runs@((next , more) ∷ rest) =
  if same-side side next then (next , suc more) ∷ rest else (side , 0) ∷ runs

longest-runs : List Side → List Run
longest-runs [] = []
longest-runs (side ∷ rest) = extend side (longest-runs rest)

flatten : List Run → List Side
flatten [] = []
flatten ((side , more) ∷ rest) = repeat (suc more) side (flatten rest)

-- The code of f x₁ … xₙ (y₀ y₁ … yₖ), from k and n.
compose : Nat → Nat → Comb → Comb
compose zero _ f = f
compose k@(suc _) n f = lift (Bₙ k) n f

apply-runs : List Run → Comb → Comb → Comb
apply-runs [] f a = f · a
apply-runs runs@((side , more) ∷ later) f a =
  let all = flatten runs; rest = flatten later in
  if in-function all == 0 then lift f (in-argument all) a
  -- Eta: the argument is the innermost variables themselves, in order.
  else if same-side side argument ∧ in-argument rest == 0 ∧ is-I a then
    compose more (in-function rest) f
  else apply-runs later (lift (con (route side (suc more))) (in-function rest) f) a

apply : Apply
apply = apply-runs ∘ longest-runs

bulk : Lambda → Comb
bulk = compile lift apply
