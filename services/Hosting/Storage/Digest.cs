using System.Security.Cryptography;

namespace Timetabling.Hosting.Storage;

/// <summary>SHA-256 in hex, by which two problems or requests are known to be the same without keeping both.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
