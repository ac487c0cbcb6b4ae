using Grpc.Core;
using Timetabling.Hosting.Calls;

namespace Timetabling.Instances;

/// <summary>
/// Optimistic concurrency (AIP-154): a caller sends back the etag that it read, so as not to overwrite another's change
/// unseen.
/// </summary>
internal static class Etags
{
    /// <param name="given">Empty if the caller does not mind.</param>
    public static void Require(string current, string given)
    {
        if (given != "" && given != current)
        {
            throw Refusal.Of(
                StatusCode.Aborted,
                "ETAG_MISMATCH",
                "It has changed since that etag was read. Read it again, and retry."
            );
        }
    }
}
