using System.Buffers.Binary;
using System.Buffers.Text;
using System.IO.Hashing;
using Google.Protobuf;
using Lathe.Index.Blocks;
using Lathe.Model;
using Lathe.Model.Plans;

namespace Lathe.Networker.Api;

/// <summary>
/// All that any replica needs for a page: version, offset and plan. It is not signed, since it can ask for nothing that a
/// caller could not run, and is checked against the index like any request. The checksum only catches damage.
/// </summary>
internal sealed record PageToken(BlockId Version, int Offset, V1.Plan Plan, bool IsFresh)
{
    private const int ChecksumSize = 4;
    private const int OffsetStart = ChecksumSize + 16;
    private const int FreshAt = OffsetStart + 4;
    private const int PlanStart = FreshAt + 1;

    public static LatheException Invalid(Exception? cause = null) =>
        new(Fault.InvalidPageToken, "The page token is not one that Lathe gave out. Search again for a new one.", cause);

    public static PageToken Parse(string text)
    {
        try
        {
            var bytes = Base64Url.DecodeFromChars(text).AsSpan();
            var isIntact = bytes.Length >= PlanStart
                && BinaryPrimitives.ReadUInt32LittleEndian(bytes) == Crc32.HashToUInt32(bytes[ChecksumSize..]);
            if (!isIntact)
            {
                throw Invalid();
            }

            var version = new BlockId(BinaryPrimitives.ReadUInt128LittleEndian(bytes[ChecksumSize..]));
            var offset = BinaryPrimitives.ReadInt32LittleEndian(bytes[OffsetStart..]);
            return offset is >= 0 and < Limits.PagedRows
                ? new PageToken(version, offset, V1.Plan.Parser.ParseFrom(bytes[PlanStart..]), bytes[FreshAt] != 0)
                : throw Invalid();
        }
        catch (Exception error) when (error is FormatException or InvalidProtocolBufferException)
        {
            throw Invalid(error);
        }
    }

    public override string ToString()
    {
        var bytes = new byte[PlanStart + Plan.CalculateSize()];
        BinaryPrimitives.WriteUInt128LittleEndian(bytes.AsSpan(ChecksumSize), Version.Hash);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(OffsetStart), Offset);
        bytes[FreshAt] = IsFresh ? (byte)1 : (byte)0;
        Plan.WriteTo(bytes.AsSpan(PlanStart));
        BinaryPrimitives.WriteUInt32LittleEndian(bytes, Crc32.HashToUInt32(bytes.AsSpan(ChecksumSize)));
        return Base64Url.EncodeToString(bytes);
    }
}
