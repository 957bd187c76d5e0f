HEAVE_METHODS = dict.fromkeys(["unit_swell", "oedometer", "suction", "van_der_merwe"])
