using System.Text;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;

namespace Timetabling.Hosting.Calls;

/// <summary>
/// The errors with which a service refuses a call, as AIP-193 has them: a code, a message with a remedy, a stable reason, and
/// details.
/// </summary>
internal static class Refusal
{
    /// <summary>Details travel in a header, of which some clients accept only 8 KB, and in base64.</summary>
    private const int MostDetailBytes = 3000;

    /// <summary>In bytes. A message may quote the user's data, and it too travels in that header.</summary>
    private const int LongestMessage = 400;

    /// <summary>What each line of the details takes besides its text: its field or type, and its framing.</summary>
    private const int BytesAroundLine = 40;

    public static RpcException Invalid(string field, IReadOnlyList<string> faults) =>
        Of(
            StatusCode.InvalidArgument,
            "INVALID_FIELD",
            $"{(field == "" ? "" : $"{field}: ")}{faults[0]}{(faults.Count > 1 ? " The details have more." : "")}",
            new BadRequest
            {
                FieldViolations =
                {
                    ThoseThatFit(faults)
                        .Select(fault => new BadRequest.Types.FieldViolation { Field = field, Description = fault }),
                },
            }
        );

    public static RpcException NotFound(object name) =>
        Of(
            StatusCode.NotFound,
            "NOT_FOUND",
            $"There is no {name}. Check the name.",
            new ResourceInfo { ResourceName = $"{name}" }
        );

    public static RpcException Exists(ResourceName name) =>
        Of(
            StatusCode.AlreadyExists,
            "ALREADY_EXISTS",
            $"There is already a {name}. Choose another id.",
            new ResourceInfo { ResourceName = $"{name}" }
        );

    public static RpcException OverQuota(string subject, string message) =>
        Of(
            StatusCode.ResourceExhausted,
            "QUOTA_EXCEEDED",
            message,
            new QuotaFailure
            {
                Violations =
                {
                    new QuotaFailure.Types.Violation { Subject = subject, Description = message },
                },
            }
        );

    /// <summary>The request is sound, but things are not as it needs them.</summary>
    public static RpcException FailedPrecondition(string reason, string message, params IReadOnlyList<string> particulars) =>
        Of(
            StatusCode.FailedPrecondition,
            reason,
            message,
            new PreconditionFailure
            {
                Violations =
                {
                    ThoseThatFit([message, .. particulars])
                        .Select(line => new PreconditionFailure.Types.Violation { Type = reason, Description = line }),
                },
            }
        );

    public static RpcException Unavailable(string message) => Of(StatusCode.Unavailable, "UNAVAILABLE", message);

    internal static RpcException Of(StatusCode code, string reason, string message, params IMessage[] details) =>
        new Google.Rpc.Status
        {
            Code = (int)code,
            Message = Shortened(message),
            Details =
            {
                details.Prepend(new ErrorInfo { Reason = reason, Domain = "timetabling" }).Select(detail => Any.Pack(detail)),
            },
        }.ToRpcException();

    private static string Shortened(string text)
    {
        var bytes = 0;
        var kept = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            bytes += rune.Utf8SequenceLength;
            if (bytes > LongestMessage)
            {
                return $"{kept}...";
            }

            kept.Append(rune.ToString());
        }

        return kept.ToString();
    }

    /// <summary>As many lines as the details have room for, and then a count of the rest.</summary>
    private static List<string> ThoseThatFit(IReadOnlyList<string> lines)
    {
        var bytes = 0;
        var kept = new List<string>();
        foreach (var line in lines.Select(Shortened))
        {
            bytes += BytesAroundLine + Encoding.UTF8.GetByteCount(line);
            if (bytes > MostDetailBytes)
            {
                return [.. kept, $"... and {lines.Count - kept.Count:N0} more."];
            }

            kept.Add(line);
        }

        return kept;
    }
}
