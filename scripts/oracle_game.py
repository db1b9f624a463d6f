"""gtfep game --oracle "python3 scripts/oracle_game.py" --players Ana,Ben,Cy,Dee"""
import json
import sys

SKILLS = {
    "Ana": {"design", "code"},
    "Ben": {"code", "test"},
    "Cy": {"test"},
    "Dee": {"sales"},
}

def value(team):
    """One point for each skill on the team, and five for a product that sells."""
    skills = set().union(*(SKILLS[name] for name in team))
    return len(skills) + (5 if {"code", "sales"} <= skills else 0)

for line in sys.stdin:
    request = json.loads(line)
    values = [value(team) for team in request["coalitions"]]
    print(json.dumps({"id": request["id"], "values": values}), flush=True)
