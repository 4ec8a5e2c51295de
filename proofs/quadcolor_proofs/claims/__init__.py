"""The claims, one topic a module. `quadcolor_proofs.catalog` lists them."""
