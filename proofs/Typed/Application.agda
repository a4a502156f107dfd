-- Theorem: each rule by which `kiselyov` and `bulk` compile an application is sound, given a
-- sound `lift`.
open import Prelude

module Typed.Application (Atom : Nat → Set) where

open import Algorithm.Semantic
open import Syntax
open import Typed.Code Atom
open import Typed.Meaning Atom
open import Typed.Types

private variable
  side : Side
  all rest : List Side
  f a : Comb

-- Whatever follows I may as well stand alone.
after-I : ∀ {g h} → c ∶ σ ⇒ τ ↦ g → a ∶ ρ ⇒ σ ↦ h → Holds (is-I a) → c ∶ ρ ⇒ τ ↦ g ∘ h
after-I c ⊢I _ = c

-- Both algorithms lift under one variable in this way.
compose-or-eta : ∀ {g h} → c ∶ σ ⇒ τ ↦ g → a ∶ ρ ⇒ σ ↦ h →
  (if is-I a then c else B · c · a) ∶ ρ ⇒ τ ↦ g ∘ h
compose-or-eta {a = code} c a = by-cases (_∶ _ ↦ _) (is-I code) (after-I c a) (⊢B · c · a)

private
  function-count : ∀ {l r} → Cover all Θ₁ Θ₂ Θ l r → in-function all ≡ length Θ₁
  function-count [] = refl
  function-count (function cover) = cong suc (function-count cover)
  function-count (argument cover) = function-count cover
  function-count (both cover) = cong suc (function-count cover)

  argument-count : ∀ {l r} → Cover all Θ₁ Θ₂ Θ l r → in-argument all ≡ length Θ₂
  argument-count [] = refl
  argument-count (function cover) = argument-count cover
  argument-count (argument cover) = cong suc (argument-count cover)
  argument-count (both cover) = cong suc (argument-count cover)

  -- Where one side has no variables, the other has them all.
  data Whole : (empty full Θ : Context) → (Env Θ → Env empty) → (Env Θ → Env full) → Set where
    whole : Whole [] Θ Θ (λ _ → tt) id

  argument-has-all : ∀ {l r} → Cover all Θ₁ Θ₂ Θ l r → Holds (in-function all == 0) →
    Whole Θ₁ Θ₂ Θ l r
  argument-has-all [] _ = whole
  argument-has-all (argument cover) none with whole ← argument-has-all cover none = whole

  function-has-all : ∀ {l r} → Cover all Θ₁ Θ₂ Θ l r → Holds (in-argument all == 0) →
    Whole Θ₂ Θ₁ Θ r l
  function-has-all [] _ = whole
  function-has-all (function cover) none with whole ← function-has-all cover none = whole

no-variables : Applies [] f a (f · a)
no-variables [] (closed f) (closed a) = closed (f · a)

-- f x₁ … xₙ (I y) = f x₁ … xₙ y
eta : Holds (in-argument rest == 0) → Holds (is-I a) → Applies (argument ∷ rest) f a f
eta none is-identity (argument cover) f (waits a) with function-has-all cover none | a
... | whole | closed meaning = waits (unchanged f meaning is-identity)
  where
  unchanged : ∀ {g h} → Code c Θ (σ ⇒ τ) g → n ∶ ρ ⇒ σ ↦ h → Holds (is-I n) →
    Code c Θ (ρ ⇒ τ) λ env v → g env (h v)
  unchanged code ⊢I _ = code

-- Reads the guard that both algorithms put on their eta rule.
eta-guard : ∀ side {P : Side → Set} {closed identity} →
  Holds (same-side side argument ∧ closed ∧ identity) →
  (Holds closed → Holds identity → P argument) → P side
eta-guard argument {closed = true} guard rule = rule tt guard

module Rules {lift} (lift-sound : SoundLift lift) where

  closed-function : Holds (in-function all == 0) → Applies all f a (lift f (in-argument all) a)
  closed-function none cover f a rewrite argument-count cover with argument-has-all cover none | f
  ... | whole | closed meaning = lift-sound meaning a

  -- C C a (f x₁ … xₙ) y = f x₁ … xₙ y a
  closed-argument : Holds (in-argument (side ∷ rest) == 0) →
    Applies (side ∷ rest) f a (lift (C · C · a) (in-function rest) f)
  closed-argument none (function cover) (waits f) a
    rewrite function-count cover with function-has-all cover none | a
  ... | whole | closed meaning = waits (lift-sound (⊢C · ⊢C · meaning) f)

  -- Takes a run of innermost variables out of an application, by putting its router on the function.
  routed : ∀ width → Applies rest (lift (con (route side width)) (in-function rest) f) a c →
    Applies (repeat width side rest) f a c
  routed {rest} {side} {f} {a} {c} width continue = gather width (+-zero width) nothing-left
    where
    -- The router is built from the inside: `taken` variables so far, and `left` to come.
    gather : ∀ left {taken α β γ router Θ₁ Θ₂ Θ l r g h} → left + taken ≡ width →
      Routes side taken α β γ router → Cover (repeat left side rest) Θ₁ Θ₂ Θ l r →
      Code f Θ₁ α g → Code a Θ₂ β h → Code c Θ γ λ env → router (g (l env)) (h (r env))
    gather zero refl routes cover f a = continue cover
      (transport (λ n → Code (lift _ n _) _ _ _) (sym (function-count cover))
        (lift-sound (⊢route routes) f)) a
    gather (suc left) total routes (function cover) (waits f) a =
      waits (gather left (+-suc left _ ⟫ total) (C-step routes) cover f a)
    gather (suc left) total routes (argument cover) f (waits a) =
      waits (gather left (+-suc left _ ⟫ total) (B-step routes) cover f a)
    gather (suc left) total routes (both cover) (waits f) (waits a) =
      waits (gather left (+-suc left _ ⟫ total) (S-step routes) cover f a)
