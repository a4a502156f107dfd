-- Combinator terms with variables, indexed by usage set, type and meaning, as in section 4 of
-- Swierstra's "A correct-by-construction conversion to combinators".
--
-- One index is added: the untyped term. So a function that builds these derivations is at once a
-- translation that is correct by construction, and a proof about a function of Algorithm.Bracket.
--
-- Theorem (`translate-preserves`): a sound abstraction gives a translation that keeps the context,
-- usage set, type and meaning of every well-typed term, open or closed.
open import Prelude

module Typed.Open (Atom : Nat → Set) where

open import Algorithm.Bracket
open import Syntax
open import Typed.CoDeBruijn Atom
open import Typed.Meaning Atom
open import Typed.Types
open import Typed.Usage

infix 3 _∣_⊢_∶_↦_

-- `Γ ∣ Δ ⊢ c ∶ σ ↦ f`: of the variables in Γ, c uses exactly Δ; it has type σ, and means f.
data _∣_⊢_∶_↦_ (Γ : Context) :
  (Δ : Subset Γ) → Comb → (σ : Type) → (Env ⌊ Δ ⌋ → Value σ) → Set where
  var : (only : Singleton Δ x σ) → Γ ∣ Δ ⊢ var x ∶ σ ↦ the only
  con : ∀ {k v} → con k ∶ σ ↦ v → Γ ∣ none ⊢ con k ∶ σ ↦ λ _ → v
  app : ∀ {f g} (split : Union Δ₁ Δ₂ Δ) → Γ ∣ Δ₁ ⊢ m ∶ σ ⇒ τ ↦ f → Γ ∣ Δ₂ ⊢ n ∶ σ ↦ g →
    Γ ∣ Δ ⊢ m · n ∶ τ ↦ λ env → f (left split env) (g (right split env))

apply₁ : ∀ {k v f} → con k ∶ σ ⇒ τ ↦ v → Γ ∣ Δ ⊢ m ∶ σ ↦ f →
  Γ ∣ Δ ⊢ con k · m ∶ τ ↦ λ env → v (f env)
apply₁ k m = app none-left (con k) m

apply₂ : ∀ {k v f g} (split : Union Δ₁ Δ₂ Δ) → con k ∶ ρ ⇒ σ ⇒ τ ↦ v →
  Γ ∣ Δ₁ ⊢ m ∶ ρ ↦ f → Γ ∣ Δ₂ ⊢ n ∶ σ ↦ g →
  Γ ∣ Δ ⊢ con k · m · n ∶ τ ↦ λ env → v (f (left split env)) (g (right split env))
apply₂ split k m n = app split (apply₁ k m) n

-- The usage set is what its name says.
occurrences : ∀ {f} y → Γ ∣ Δ ⊢ c ∶ σ ↦ f → occurs y c ≡ member y Δ
occurrences y (var only) = member-singleton y only
occurrences y (con _) = refl
occurrences y (app split m n) = cong₂ _∨_ (occurrences y m) (occurrences y n) ⟫ member-union y split

Sound : (Comb → Comb) → Set
Sound [x] = ∀ {Γ σ τ Δ m f} → σ ∷ Γ ∣ Δ ⊢ m ∶ τ ↦ f →
  Γ ∣ pop Δ ⊢ [x] m ∶ σ ⇒ τ ↦ λ env v → f (push Δ env v)

Preserves : (Lambda → Comb) → Set
Preserves translation = ∀ {Γ t σ} (typing : Γ ⊢ t ∶ σ) →
  Γ ∣ used typing ⊢ translation t ∶ σ ↦ ⟦ typing ⟧ᵘ

translate-preserves : ∀ {[x]} → Sound [x] → Preserves (translate [x])
translate-preserves sound (var y) = var (single y)
translate-preserves sound (ƛ body) = sound (translate-preserves sound body)
translate-preserves sound (f · a) =
  app (union (used f) (used a)) (translate-preserves sound f) (translate-preserves sound a)

-- Corollary: the same variables are free before and after.
preserves-free : ∀ {translation} → Preserves translation →
  Γ ⊢ t ∶ σ → ∀ y → occurs y (translation t) ≡ free y t
preserves-free preserves typing y = occurrences y (preserves typing) ⟫ sym (used-free y typing)

close : ∀ {Δ f} → [] ∣ Δ ⊢ c ∶ σ ↦ f → c ∶ σ ↦ f (restrict Δ tt)
close {Δ = none} (con k) = k
close {Δ = none} (app none-left m n) = close m · close n
close {Δ = none} (app none-right m n) = close m · close n

-- Corollary: closed terms keep their ordinary meaning.
preserves-correct : ∀ {translation} → Preserves translation → Correct translation
preserves-correct preserves typing = closed-meaning typing (close (preserves typing))
