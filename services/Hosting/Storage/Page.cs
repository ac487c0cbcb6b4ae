using System.Buffers.Text;
using System.Text;
using Timetabling.Contracts;
using Timetabling.Hosting.Calls;

namespace Timetabling.Hosting.Storage;

/// <summary>
/// One page of a list, as AIP-158 has it. A token holds the last row given, so rows that come or go meanwhile shift nothing.
/// </summary>
internal sealed class Page
{
    /// <summary>About what a person looks through on one page of the portal.</summary>
    private const int UsualSize = 50;

    /// <summary>Bounds the size of an answer. A caller who asks for more gets this many, and a token.</summary>
    private const int LargestSize = 500;

    /// <summary>Enough of a digest to catch a token that is sent with the wrong list, while tokens stay short.</summary>
    private const int ListDigestLength = 8;

    private readonly int size;
    private readonly string list;
    private readonly (long Position, string Id) after = (long.MaxValue, "");

    /// <param name="filters">All that says which list this is. A token is good for no other.</param>
    public Page(int size, string token, params object[] filters)
    {
        if (size < 0)
        {
            throw new FieldException("page_size", "it is negative. Give 0 for the default.");
        }

        this.size = Math.Min(size == 0 ? UsualSize : size, LargestSize);
        list = Digest.Of(Encoding.UTF8.GetBytes(string.Join(' ', filters)))[..ListDigestLength];
        if (token != "")
        {
            after = LastRowOf(token);
        }
    }

    /// <param name="rows">
    /// A query with the columns position, id and resource. The list runs from the greatest position down.
    /// </param>
    public async Task<(IEnumerable<byte[]> Resources, string NextToken)> Read(DbSession session, string rows, object values)
    {
        var all = new Dapper.DynamicParameters(values);
        all.AddDynamicParams(
            new
            {
                afterPosition = after.Position,
                afterId = after.Id,
                limit = size + 1,
            }
        );
        var found = await session.Query<Row>(
            $"""
            SELECT * FROM ({rows}) listed WHERE (position, id) < (@afterPosition, @afterId)
            ORDER BY position DESC, id DESC LIMIT @limit
            """,
            all
        );
        var next = found.Count > size ? $"{list} {found[size - 1].Position} {found[size - 1].Id}" : "";
        return (found.Take(size).Select(row => row.Resource), Base64Url.EncodeToString(Encoding.UTF8.GetBytes(next)));
    }

    private (long Position, string Id) LastRowOf(string token)
    {
        var parts = Base64Url.IsValid(token) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(token)).Split(' ') : [];
        if (
            parts is [var itsList, var position, var id]
            && itsList == list
            && long.TryParse(position, out var number)
            && ResourceName.IsId(id)
        )
        {
            return (number, id);
        }

        throw new FieldException("page_token", "it is not from this list. Repeat the request that gave it, or leave it out.");
    }

    private sealed record Row(long Position, string Id, byte[] Resource);
}
