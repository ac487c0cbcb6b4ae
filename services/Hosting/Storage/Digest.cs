using System.Security.Cryptography;

namespace Timetabling.Hosting.Storage;

internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
