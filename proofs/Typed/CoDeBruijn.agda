-- The co-de Bruijn meaning ⟦_⟧ᵘ of a term: a function of just the variables that it uses.
--
-- Theorem (`same-meaning`): it is the ordinary meaning, once the other variables are thrown away.
-- The two are equal as functions, and not merely at each argument.
open import Prelude

module Typed.CoDeBruijn (Atom : Nat → Set) where

open import Syntax
open import Typed.Meaning Atom
open import Typed.Types
open import Typed.Usage

the : Singleton Δ x σ → Env ⌊ Δ ⌋ → Value σ
the here (_ , v) = v
the (there only) env = the only env

left : Union Δ₁ Δ₂ Δ → Env ⌊ Δ ⌋ → Env ⌊ Δ₁ ⌋
left none-left _ = tt
left none-right env = env
left (in-neither split) env = left split env
left (in-left split) (env , v) = left split env , v
left (in-right split) (env , _) = left split env
left (in-both split) (env , v) = left split env , v

right : Union Δ₁ Δ₂ Δ → Env ⌊ Δ ⌋ → Env ⌊ Δ₂ ⌋
right none-left env = env
right none-right _ = tt
right (in-neither split) env = right split env
right (in-left split) (env , _) = right split env
right (in-right split) (env , v) = right split env , v
right (in-both split) (env , v) = right split env , v

-- Adds the value of a new variable, if that variable is used.
push : (Δ : Subset (σ ∷ Γ)) → Env ⌊ pop Δ ⌋ → Value σ → Env ⌊ Δ ⌋
push none env _ = env
push (drop _) env _ = env
push (keep _) env v = env , v

⟦_⟧ᵘ : (typing : Γ ⊢ t ∶ σ) → Env ⌊ used typing ⌋ → Value σ
⟦ var y ⟧ᵘ env = the (single y) env
⟦ ƛ body ⟧ᵘ env = λ v → ⟦ body ⟧ᵘ (push (used body) env v)
⟦ f · a ⟧ᵘ env = ⟦ f ⟧ᵘ (left split env) (⟦ a ⟧ᵘ (right split env))
  where split = union (used f) (used a)

restrict : (Δ : Subset Γ) → Env Γ → Env ⌊ Δ ⌋
restrict none _ = tt
restrict (drop Δ) (env , _) = restrict Δ env
restrict (keep Δ) (env , v) = restrict Δ env , v

-- How a function of environments treats one more variable. Equations between such functions
-- are proved by `cong` with these, which needs no extensionality.
ignoring : {X Y V : Set} → (X → Y) → X × V → Y
ignoring f (env , _) = f env

keeping : {X Y V : Set} → (X → Y) → X × V → Y × V
keeping f (env , v) = f env , v

private
  the-restrict : (y : Γ ∋ x ∶ σ) → the (single y) ∘ restrict (singleton y) ≡ lookup y
  the-restrict here = refl
  the-restrict (there y) = cong ignoring (the-restrict y)

  left-restrict : (split : Union {Γ} Δ₁ Δ₂ Δ) → left split ∘ restrict Δ ≡ restrict Δ₁
  left-restrict none-left = refl
  left-restrict none-right = refl
  left-restrict (in-neither split) = cong ignoring (left-restrict split)
  left-restrict (in-left split) = cong keeping (left-restrict split)
  left-restrict (in-right split) = cong ignoring (left-restrict split)
  left-restrict (in-both split) = cong keeping (left-restrict split)

  right-restrict : (split : Union {Γ} Δ₁ Δ₂ Δ) → right split ∘ restrict Δ ≡ restrict Δ₂
  right-restrict none-left = refl
  right-restrict none-right = refl
  right-restrict (in-neither split) = cong ignoring (right-restrict split)
  right-restrict (in-left split) = cong ignoring (right-restrict split)
  right-restrict (in-right split) = cong keeping (right-restrict split)
  right-restrict (in-both split) = cong keeping (right-restrict split)

  push-restrict : (Δ : Subset (σ ∷ Γ)) →
    (λ (env : Env (σ ∷ Γ)) → push Δ (restrict (pop Δ) (fst env)) (snd env)) ≡ restrict Δ
  push-restrict none = refl
  push-restrict (drop _) = refl
  push-restrict (keep _) = refl

same-meaning : (typing : Γ ⊢ t ∶ σ) → ⟦ typing ⟧ᵘ ∘ restrict (used typing) ≡ ⟦ typing ⟧
same-meaning (var y) = the-restrict y
same-meaning (ƛ body) = cong (λ f env v → f (env , v))
  (cong (⟦ body ⟧ᵘ ∘_) (push-restrict (used body)) ⟫ same-meaning body)
same-meaning (f · a) = cong₂ (λ g v env → g env (v env))
  (cong (⟦ f ⟧ᵘ ∘_) (left-restrict split) ⟫ same-meaning f)
  (cong (⟦ a ⟧ᵘ ∘_) (right-restrict split) ⟫ same-meaning a)
  where split = union (used f) (used a)

-- For a closed term, the co-de Bruijn meaning may stand in for the ordinary one.
closed-meaning : (typing : [] ⊢ t ∶ σ) →
  c ∶ σ ↦ ⟦ typing ⟧ᵘ (restrict (used typing) tt) → c ∶ σ ↦ ⟦ typing ⟧ tt
closed-meaning {σ = σ} {c} typing = transport (λ f → c ∶ σ ↦ f tt) (same-meaning typing)
