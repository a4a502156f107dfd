-- What the codes of Algorithm.Semantic mean.
--
-- Theorem (`applies-sound`): each rule of Rules.Semantic keeps type and meaning.
open import Prelude

module Typed.Code (Atom : Nat → Set) where

open import Algorithm.Semantic
open import Rules.Semantic
open import Syntax
open import Typed.CoDeBruijn Atom
open import Typed.Meaning Atom
open import Typed.Types

private variable
  all : List Side
  a d f : Comb

-- `Code c Θ τ f`: c is closed, and c x₁ … xₙ has type τ and means f (x₁ , … , xₙ), where Θ holds
-- the types of the variables.
data Code (c : Comb) : (Θ : Context) (τ : Type) → (Env Θ → Value τ) → Set where
  closed : ∀ {f} → c ∶ τ ↦ f tt → Code c [] τ f
  waits : ∀ {f} → Code c Θ (σ ⇒ τ) (λ env v → f (env , v)) → Code c (σ ∷ Θ) τ f

-- `Cover all Θ₁ Θ₂ Θ l r`: sending the variables Θ to these sides gives Θ₁ to the function and
-- Θ₂ to the argument. The maps l and r send their values.
data Cover : List Side → (Θ₁ Θ₂ Θ : Context) → (Env Θ → Env Θ₁) → (Env Θ → Env Θ₂) → Set where
  [] : Cover [] [] [] [] id id
  function : ∀ {rest l r} → Cover rest Θ₁ Θ₂ Θ l r →
    Cover (function ∷ rest) (ρ ∷ Θ₁) Θ₂ (ρ ∷ Θ) (keeping l) (ignoring r)
  argument : ∀ {rest l r} → Cover rest Θ₁ Θ₂ Θ l r →
    Cover (argument ∷ rest) Θ₁ (ρ ∷ Θ₂) (ρ ∷ Θ) (ignoring l) (keeping r)
  both : ∀ {rest l r} → Cover rest Θ₁ Θ₂ Θ l r →
    Cover (both ∷ rest) (ρ ∷ Θ₁) (ρ ∷ Θ₂) (ρ ∷ Θ) (keeping l) (keeping r)

private
  function-count : ∀ {l r} → Cover all Θ₁ Θ₂ Θ l r → in-function all ≡ length Θ₁
  function-count [] = refl
  function-count (function cover) = cong suc (function-count cover)
  function-count (argument cover) = function-count cover
  function-count (both cover) = cong suc (function-count cover)

  -- Where the argument has no variables, the function has them all.
  data Whole : (Θ₁ Θ₂ Θ : Context) → (Env Θ → Env Θ₁) → (Env Θ → Env Θ₂) → Set where
    whole : Whole Θ [] Θ id (λ _ → tt)

  function-has-all : ∀ {l r} → Cover all Θ₁ Θ₂ Θ l r → Holds (in-argument all == 0) →
    Whole Θ₁ Θ₂ Θ l r
  function-has-all [] _ = whole
  function-has-all (function cover) none with whole ← function-has-all cover none = whole

  all-to-argument : ∀ Θ → Cover (repeat (length Θ) argument []) [] Θ Θ (λ _ → tt) id
  all-to-argument [] = []
  all-to-argument (_ ∷ Θ) = argument (all-to-argument Θ)

  -- Agda's own eta law is what justifies the eta rule.
  without-I : ∀ {g h} → Code f Θ (σ ⇒ τ) g → I ∶ ρ ⇒ σ ↦ h →
    Code f Θ (ρ ⇒ τ) λ env v → g env (h v)
  without-I code ⊢I = code

applies-sound : ∀ {l r g h} → Applies all f a c → Cover all Θ₁ Θ₂ Θ l r →
  Code f Θ₁ (σ ⇒ τ) g → Code a Θ₂ σ h → Code c Θ τ λ env → g (l env) (h (r env))

lifts-sound : ∀ {count g h} → Lifts f count d c → count ≡ length Θ →
  f ∶ σ ⇒ τ ↦ g → Code d Θ σ h → Code c Θ τ (g ∘ h)
lifts-sound {Θ = Θ} {g = g} rule refl f =
  applies-sound {g = λ _ → g} rule (all-to-argument Θ) (closed f)

applies-sound by-application [] (closed f) (closed a) = closed (f · a)
applies-sound (by-eta none) (argument cover) f (waits a) with function-has-all cover none | a
... | whole | closed identity-meaning = waits (without-I f identity-meaning)
applies-sound (by-flipping none lifted) (function cover) (waits f) a
  with function-has-all cover none | a
... | whole | closed meaning =
  waits (lifts-sound lifted (function-count cover) (⊢C · ⊢C · meaning) f)
applies-sound {f = f} {a} {c} (by-routing {rest} side width lifted continued) =
  gather width (+-zero width) nothing-left
  where
  -- The router is built from the inside: `taken` variables so far, and `left` to come.
  gather : ∀ left {taken α β γ router Θ₁ Θ₂ Θ l r g h} → left + taken ≡ width →
    Routes side taken α β γ router → Cover (repeat left side rest) Θ₁ Θ₂ Θ l r →
    Code f Θ₁ α g → Code a Θ₂ β h → Code c Θ γ λ env → router (g (l env)) (h (r env))
  gather zero refl routes cover f =
    applies-sound continued cover (lifts-sound lifted (function-count cover) (⊢route routes) f)
  gather (suc left) total routes (function cover) (waits f) a =
    waits (gather left (+-suc left _ ⟫ total) (C-step routes) cover f a)
  gather (suc left) total routes (argument cover) f (waits a) =
    waits (gather left (+-suc left _ ⟫ total) (B-step routes) cover f a)
  gather (suc left) total routes (both cover) (waits f) (waits a) =
    waits (gather left (+-suc left _ ⟫ total) (S-step routes) cover f a)
