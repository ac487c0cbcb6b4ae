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
    private const int UsualSize = 50;
    private const int LargestSize = 500;

    private readonly int size;
    private readonly string list;
    private readonly (long Position, string Id) after = (long.MaxValue, "");

    /// <param name="filters">All that says which list this is. A token is good for no other.</param>
    public Page(int size, string token, params object[] filters)
    {
        this.size =
            size < 0
                ? throw new FieldException("page_size", "it is negative. Give 0 for the default.")
                : Math.Min(size == 0 ? UsualSize : size, LargestSize);
        list = Digest.Of(Encoding.UTF8.GetBytes(string.Join(' ', filters)))[..8];
        if (token != "")
        {
            after =
                Base64Url.IsValid(token)
                && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(token)).Split(' ') is [var own, var position, var id]
                && own == list
                && long.TryParse(position, out var number)
                && ResourceName.IsId(id)
                    ? (number, id)
                    : throw new FieldException(
                        "page_token",
                        "it is not from this list. Repeat the request that gave it, or leave it out."
                    );
        }
    }

    /// <param name="rows">A query with the columns position, id and resource. The list runs from the greatest position down.</param>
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
            $"SELECT * FROM ({rows}) listed WHERE (position, id) < (@afterPosition, @afterId) ORDER BY position DESC, id DESC LIMIT @limit",
            all
        );
        var next = found.Count > size ? $"{list} {found[size - 1].Position} {found[size - 1].Id}" : "";
        return (found.Take(size).Select(row => row.Resource), Base64Url.EncodeToString(Encoding.UTF8.GetBytes(next)));
    }

    private sealed record Row(long Position, string Id, byte[] Resource);
}
