"""The equipment: collectors and their optics, stores, emitters and pipework."""
