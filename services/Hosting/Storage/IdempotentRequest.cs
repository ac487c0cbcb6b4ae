using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Hosting.Calls;

namespace Timetabling.Hosting.Storage;

/// <summary>
/// A request that makes something, and makes it once however often it is sent with the same id (AIP-155). Its service has
/// a table `requests`. Check and record it under a lock on the faculty.
/// </summary>
internal sealed class IdempotentRequest
{
    private const int LongestId = 64;
    private static readonly long Remembered = Instants.Micros(TimeSpan.FromDays(7));

    private readonly string faculty;
    private readonly string id;
    private readonly string digest;

    public IdempotentRequest(Faculty faculty, IMessage message)
    {
        (this.faculty, id) = (faculty.Id, ContractMetadata.TextOf(message, "request_id")!);
        if (id.Length > LongestId || id.Any(c => c is < ' ' or > '~'))
        {
            throw new FieldException("request_id", $"give up to {LongestId} ASCII characters, such as a UUID.");
        }

        digest = id == "" ? "" : Digest.Of(BytesOf(message));
    }

    /// <summary>What an earlier sending made; null if there was none.</summary>
    public async Task<string?> EarlierResult(DbSession session) =>
        id == "" ? null
        : await session.One<Row>("SELECT digest, made FROM requests WHERE faculty = @faculty AND id = @id", new { faculty, id })
            is not { } earlier
            ? null
        : earlier.Digest == digest ? earlier.Made
        : throw new FieldException("request_id", "it was used for a different request. Give each request an id of its own.");

    public async Task Record(DbSession session, string made, long now)
    {
        if (id != "")
        {
            await session.Execute(
                """
                DELETE FROM requests WHERE faculty = @faculty AND created < @forgotten;
                INSERT INTO requests (faculty, id, digest, made, created) VALUES (@faculty, @id, @digest, @made, @now)
                """,
                new
                {
                    faculty,
                    id,
                    digest,
                    made,
                    now,
                    forgotten = now - Remembered,
                }
            );
        }
    }

    /// <summary>With its maps in order, which a client's library may shuffle from one sending to the next.</summary>
    private static byte[] BytesOf(IMessage message)
    {
        var bytes = new byte[message.CalculateSize()];
        using var output = new CodedOutputStream(bytes) { Deterministic = true };
        message.WriteTo(output);
        return bytes;
    }

    private sealed record Row(string Digest, string Made);
}
