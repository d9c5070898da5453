"""Usage: LATHE_API_KEY=... python3 search.py localhost:8081 will smith films"""

import os
import sys

import grpc
from lathe.v1.matcher_pb2 import SearchRequest
from lathe.v1.matcher_pb2_grpc import MatcherServiceStub

address, *words = sys.argv[1:]
with grpc.insecure_channel(address) as channel:
    response = MatcherServiceStub(channel).Search(
        SearchRequest(query=" ".join(words), top=1),
        metadata=(("authorization", f"Bearer {os.getenv('LATHE_API_KEY', '')}"),),
        timeout=15,
    )

for interpretation in response.interpretations:
    print(interpretation.description)
    for row in interpretation.rows:
        print(" | ".join(cell.text for cell in row.cells))
