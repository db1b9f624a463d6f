"""gtfep game --oracle "python3 scripts/oracle_noisy.py" --players 6 --repeats 20 --workers 2"""
import json
import random
import sys

def simulate(team, rng):
    """Simulated: player pN adds N, and each run has noise of spread 1."""
    return sum(int(name[1:]) for name in team) + rng.gauss(0, 1)

for line in sys.stdin:
    request = json.loads(line)
    rng = random.Random(request.get("seed"))
    values = [simulate(team, rng) for team in request["coalitions"]]
    print(json.dumps({"id": request["id"], "values": values}), flush=True)
