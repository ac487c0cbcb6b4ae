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
    /// <summary>Room for a UUID, or for a SHA-256 digest in hex.</summary>
    private const int LongestId = 64;

    /// <summary>A week: far longer than any client goes on retrying, while the table stays small.</summary>
    private static readonly long Remembered = Instants.Micros(TimeSpan.FromDays(7));

    private readonly string faculty;
    private readonly string id;
    private readonly string digest;

    public IdempotentRequest(Faculty faculty, IMessage message)
    {
        this.faculty = faculty.Id;
        id = ContractMetadata.TextOf(message, "request_id")!;
        if (id.Length > LongestId || id.Any(c => c is < ' ' or > '~'))
        {
            throw new FieldException("request_id", $"give up to {LongestId} ASCII characters, such as a UUID.");
        }

        digest = id == "" ? "" : Digest.Of(BytesOf(message));
    }

    /// <summary>What an earlier sending made; null if there was none.</summary>
    public async Task<string?> EarlierResult(DbSession session)
    {
        if (id == "")
        {
            return null;
        }

        const string Sql = "SELECT digest, made FROM requests WHERE faculty = @faculty AND id = @id";
        var earlier = await session.One<Row>(Sql, new { faculty, id });
        if (earlier is not null && earlier.Digest != digest)
        {
            throw new FieldException("request_id", "it was used for a different request. Give each request an id of its own.");
        }

        return earlier?.Made;
    }

    /// <summary>Remembers what this request made, and forgets the faculty's old requests.</summary>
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
