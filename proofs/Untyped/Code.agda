-- Theorem (`applies-equal`): each rule of Rules.Semantic holds up to beta, whatever terms stand
-- for the variables.
module Untyped.Code where

open import Algorithm.Semantic
open import Prelude
open import Rules.Semantic
open import Syntax
open import Untyped.Combinators
open import Untyped.Conversion

infixl 8 _⋆_

-- f v₁ … vₙ, from a list that has the last argument first.
_⋆_ : Lambda → List Lambda → Lambda
f ⋆ [] = f
f ⋆ (v ∷ vs) = f ⋆ vs · v

private variable
  all : List Side
  ls rs vs : List Lambda
  a c f : Comb

-- `Split all ls rs vs`: sending vs to these sides gives ls to the function and rs to the argument.
data Split : List Side → (ls rs vs : List Lambda) → Set where
  [] : Split [] [] [] []
  function : Split all ls rs vs → Split (function ∷ all) (v ∷ ls) rs (v ∷ vs)
  argument : Split all ls rs vs → Split (argument ∷ all) ls (v ∷ rs) (v ∷ vs)
  both : Split all ls rs vs → Split (both ∷ all) (v ∷ ls) (v ∷ rs) (v ∷ vs)

private
  function-has-all : Split all ls rs vs → Holds (in-argument all == 0) → ls ≡ vs × rs ≡ []
  function-has-all [] _ = refl , refl
  function-has-all (function split) none with refl , refl ← function-has-all split none =
    refl , refl

  -- The function's variables, as those of a lift.
  lifting : Split all ls rs vs → Split (repeat (in-function all) argument []) [] ls ls
  lifting [] = []
  lifting (function split) = argument (lifting split)
  lifting (argument split) = lifting split
  lifting (both split) = argument (lifting split)

applies-equal : ∀ ρ → Applies all f a c → Split all ls rs vs →
  expand ρ c ⋆ vs ≈[ eta ] expand ρ f ⋆ ls · expand ρ a ⋆ rs
applies-equal _ by-application [] = same
applies-equal _ (by-eta none) (argument split) with refl , refl ← function-has-all split none =
  same ·≈ back β
applies-equal ρ (by-flipping none lifted) (function split)
  with refl , refl ← function-has-all split none =
  (applies-equal ρ lifted (lifting split) ⨾ C-equation _ _ _) ·≈ same ⨾ C-equation _ _ _
applies-equal {f = f} {a} {c} {eta = eta} ρ (by-routing {rest} side width lifted continued) =
  gather width 0 (+-zero width)
  where
  -- `taken` variables of the run are dealt with, and `left` are to come.
  gather : ∀ left taken {ls rs vs} → left + taken ≡ width → Split (repeat left side rest) ls rs vs →
    expand ρ c ⋆ vs ≈[ eta ] spread side taken (expand ρ f ⋆ ls) (expand ρ a ⋆ rs)
  gather zero _ refl split = applies-equal ρ continued split
    ⨾ applies-equal ρ lifted (lifting split) ·≈ same ⨾ route-spreads side width _ _
  gather (suc left) taken total (function split) =
    gather left (suc taken) (+-suc left taken ⟫ total) split ·≈ same ⨾ spread-takes side taken _ _ _
  gather (suc left) taken total (argument split) =
    gather left (suc taken) (+-suc left taken ⟫ total) split ·≈ same ⨾ spread-takes side taken _ _ _
  gather (suc left) taken total (both split) =
    gather left (suc taken) (+-suc left taken ⟫ total) split ·≈ same ⨾ spread-takes side taken _ _ _
