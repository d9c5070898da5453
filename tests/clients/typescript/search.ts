// Usage: LATHE_API_KEY=... node search.ts http://localhost:8081 will smith films
import { createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { MatcherService } from "./gen/lathe/v1/matcher_pb.js";

const [baseUrl = "", ...words] = process.argv.slice(2);
const matcher = createClient(MatcherService, createGrpcTransport({ baseUrl }));

const response = await matcher.search(
  { query: words.join(" "), top: 1 },
  { headers: { authorization: `Bearer ${process.env.LATHE_API_KEY ?? ""}` }, timeoutMs: 15_000 },
);
for (const interpretation of response.interpretations) {
  console.log(interpretation.description);
  for (const row of interpretation.rows) {
    console.log(row.cells.map((cell) => cell.text ?? "").join(" | "));
  }
}
