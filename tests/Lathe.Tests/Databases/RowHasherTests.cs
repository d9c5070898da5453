using System.Buffers.Binary;
using System.Security.Cryptography;
using Lathe.Databases.MySql;

namespace Lathe.Tests.Databases;

public sealed class RowHasherTests
{
    [Fact]
    public void Rows_of_any_lengths_side_by_side_hash_as_the_platform_hashes_each()
    {
        var (random, hasher) = (new Random(1), new RowHasher());
        for (var i = 0; i < 2_000; i++)
        {
            var rows = new ArraySegment<byte>[random.Next(RowHasher.Lanes + 1)];
            foreach (ref var row in rows.AsSpan())
            {
                random.NextBytes(row = new byte[random.Next(300)]);
            }

            var hashes = new ulong[rows.Length];
            hasher.Hash(rows, hashes);

            Assert.Equal(rows.Select(row => BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(row))), hashes);
        }
    }
}
