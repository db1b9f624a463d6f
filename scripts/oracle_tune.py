"""gtfep tune --oracle "python3 scripts/oracle_tune.py" --players near,far"""
import json
import math
import random
import sys

TRUE_PRECISION = {"near": 8.0, "far": 0.5}

def credit(name, beta, rng):
    """Mean log score of a sensor that assumes precision beta; best at the true one."""
    spread = TRUE_PRECISION.get(name, 4.0) ** -0.5
    errors = [rng.gauss(0, spread) for _ in range(500)]
    return sum(math.log(beta) - beta * e * e for e in errors) / (2 * len(errors))

for line in sys.stdin:
    request = json.loads(line)
    rng = random.Random(request["seed"])
    agents = zip(request["players"], request["precisions"])
    credits = [credit(name, beta, rng) for name, beta in agents]
    print(json.dumps({"id": request["id"], "credits": credits}), flush=True)
