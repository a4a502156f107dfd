-- Kiselyov's translation with its K and eta rules: one variable at a time, with S, B and C.
module Algorithm.Kiselyov where

open import Algorithm.Semantic
open import Prelude
open import Syntax

lift : Lift
lift c zero d = c · d
lift c (suc zero) d = if is-I d then c else B · c · d
lift c (suc n@(suc _)) d = lift (B · c) n d

apply : Apply
apply [] f a = f · a
apply all@(side ∷ rest) f a =
  if in-function all == 0 then lift f (in-argument all) a
  -- C C a moves a closed argument past one variable, whatever lies outside it.
  else if in-argument all == 0 ∧ not (in-function all == 1 ∧ is-I f) then
    lift (C · C · a) (in-function rest) f
  -- Eta: the argument is the innermost variable itself.
  else if same-side side argument ∧ in-argument rest == 0 ∧ is-I a then f
  else apply rest (lift (con (route side 1)) (in-function rest) f) a

kiselyov : Lambda → Comb
kiselyov = compile lift apply
