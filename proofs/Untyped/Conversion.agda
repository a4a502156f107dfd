-- Beta and beta-eta equality of untyped lambda terms, and the lambda term that a combinator term
-- stands for. To trust the theorems on equality, read this file and Syntax.
module Untyped.Conversion where

open import Prelude
open import Syntax

infix 3 _≈[_]_
infixr 5 _⨾_
infixl 7 _·≈_

Substitution : Set
Substitution = Nat → Lambda

under : (Nat → Nat) → Nat → Nat
under _ zero = zero
under θ (suc x) = suc (θ x)

rename : (Nat → Nat) → Lambda → Lambda
rename θ (var x) = var (θ x)
rename θ (ƛ t) = ƛ rename (under θ) t
rename θ (t · u) = rename θ t · rename θ u

-- The same term, inside one more binder.
↑ : Lambda → Lambda
↑ = rename suc

_◂_ : Lambda → Substitution → Substitution
(u ◂ _) zero = u
(_ ◂ ρ) (suc x) = ρ x

shifted : Substitution → Substitution
shifted ρ = var 0 ◂ (↑ ∘ ρ)

substitute : Substitution → Lambda → Lambda
substitute ρ (var x) = ρ x
substitute ρ (ƛ t) = ƛ substitute (shifted ρ) t
substitute ρ (t · u) = substitute ρ t · substitute ρ u

variable
  eta : Eta
  t t′ u u′ v : Lambda

data _≈[_]_ : Lambda → Eta → Lambda → Set where
  β : (ƛ t) · u ≈[ eta ] substitute (u ◂ var) t
  η : ƛ ↑ t · var 0 ≈[ with-eta ] t
  same : t ≈[ eta ] t
  back : t ≈[ eta ] u → u ≈[ eta ] t
  _⨾_ : t ≈[ eta ] u → u ≈[ eta ] v → t ≈[ eta ] v
  ƛ≈ : t ≈[ eta ] t′ → ƛ t ≈[ eta ] ƛ t′
  _·≈_ : t ≈[ eta ] t′ → u ≈[ eta ] u′ → t · u ≈[ eta ] t′ · u′

exactly : t ≡ u → t ≈[ eta ] u
exactly refl = same

-- The function, and the argument, once a variable has been passed to this side.
give-function give-argument : Side → Lambda → Lambda → Lambda
give-function argument f _ = f
give-function _ f v = f · v
give-argument function g _ = g
give-argument _ g v = g · v

-- λx₁ … xₙ. f … (g …), with the variables passed to this side.
spread : Side → Nat → Lambda → Lambda → Lambda
spread _ zero f g = f · g
spread side (suc n) f g =
  ƛ spread side n (give-function side (↑ f) (var 0)) (give-argument side (↑ g) (var 0))

definition : Constant → Lambda
definition identity = ƛ var 0
definition discard = ƛ ƛ var 1
definition (route side n) = ƛ ƛ spread side n (var 1) (var 0)

-- With ρ = var, the variables stay as they are.
expand : Substitution → Comb → Lambda
expand ρ (var x) = ρ x
expand _ (con k) = definition k
expand ρ (m · n) = expand ρ m · expand ρ n

_ : expand var S ≡ ƛ ƛ ƛ var 2 · var 0 · (var 1 · var 0)
_ = refl

_ : expand var (Bₙ 2) ≡ ƛ ƛ ƛ ƛ var 3 · (var 2 · var 1 · var 0)
_ = refl

Equal : Eta → (Lambda → Comb) → Set
Equal eta translation = ∀ t → expand var (translation t) ≈[ eta ] t

EqualIfClosed : Eta → (Lambda → Comb) → Set
EqualIfClosed eta translation =
  ∀ t → (∀ x → free x t ≡ false) → expand var (translation t) ≈[ eta ] t
