using System.Text;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;

namespace Timetabling.Hosting.Calls;

/// <summary>Errors as AIP-193 has them: a code, a message with a remedy, a stable reason, and details.</summary>
internal static class Refusal
{
    // Details travel in a header, of which some clients accept only 8 KB, and in base64.
    private const int MostDetailBytes = 3000;
    private const int LongestMessage = 400;

    public static RpcException Invalid(string field, IReadOnlyList<string> faults) =>
        Of(
            StatusCode.InvalidArgument,
            "INVALID_FIELD",
            $"{(field == "" ? "" : $"{field}: ")}{faults[0]}{(faults.Count > 1 ? " The details have more." : "")}",
            new BadRequest
            {
                FieldViolations =
                {
                    Some(faults).Select(fault => new BadRequest.Types.FieldViolation { Field = field, Description = fault }),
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
                    Some([message, .. particulars])
                        .Select(own => new PreconditionFailure.Types.Violation { Type = reason, Description = own }),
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
        var kept = string.Concat(text.EnumerateRunes().TakeWhile(rune => (bytes += rune.Utf8SequenceLength) <= LongestMessage));
        return bytes <= LongestMessage ? kept : $"{kept}...";
    }

    private static List<string> Some(IReadOnlyList<string> lines)
    {
        // A line's field or type, and its framing, take some room too.
        var bytes = 0;
        var kept = lines
            .Select(Shortened)
            .TakeWhile(line => (bytes += 40 + Encoding.UTF8.GetByteCount(line)) <= MostDetailBytes)
            .ToList();
        return kept.Count == lines.Count ? kept : [.. kept, $"... and {lines.Count - kept.Count:N0} more."];
    }
}
