using System.Security.Cryptography;
using System.Text;

namespace Timetabling.Hosting.Auth;

/// <summary>Compares secrets in constant time, so that how long a refusal takes tells nothing of the secret.</summary>
internal static class Secrets
{
    /// <summary>Nothing matches a secret that is not set.</summary>
    public static bool Match(string given, string secret) =>
        secret != "" && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));
}
