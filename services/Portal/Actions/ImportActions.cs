using System.Text;
using Google.Protobuf;
using Microsoft.AspNetCore.Http.HttpResults;
using Timetabling.Hosting.Calls;
using Timetabling.Portal.Access;
using Timetabling.Portal.Parts;
using Timetabling.V1;

namespace Timetabling.Portal.Actions;

/// <summary>
/// The forms that bring data in or delete it. An import has two steps: inspecting the files as often as needed, and keeping
/// them.
/// </summary>
internal static class ImportActions
{
    public const string MapField = "map:";
    public const string MapLinesField = "map-lines";

    public static void Map(IEndpointRouteBuilder site)
    {
        site.MapPost("/f/{faculty}/import/inspect", Inspect);
        site.MapPost("/f/{faculty}/import/keep", Keep);
        site.MapPost("/f/{faculty}/examples/{kind}", ImportExample);
        site.MapPost("/f/{faculty}/instances/{id}/delete", Delete);
        site.MapGet("/f/{faculty}/instances/{id}/map.csv", DownloadMap);
    }

    /// <summary>Each as --map takes it, on a line of its own.</summary>
    public static string LinesOf(IEnumerable<NameMapping> mappings) =>
        string.Join('\n', mappings.Select(mapping => $"{mapping.From}={mapping.To.ReplaceLineEndings(" ")}"));

    private static async Task<IResult> DownloadMap(string faculty, string id, Officer officer)
    {
        // Quotes keep a delimiter in its cell, and an apostrophe keeps a spreadsheet from running the text.
        static string Cell(string text) =>
            $"\"{(text is ['=' or '+' or '-' or '@' or '\'', ..] ? "'" : "")}{text.Replace("\"", "\"\"")}\"";

        var instance = await officer.Instances.GetInstanceAsync(new() { Name = Links.Name(faculty, ResourceName.Instances, id) });
        var rows = (instance.Reading?.Mappings ?? []).Select(mapping => $"{Cell(mapping.From)},{Cell(mapping.To)}\r\n");
        return Results.Bytes(Encoding.UTF8.GetBytes($"\uFEFFfrom,to\r\n{string.Concat(rows)}"), "text/csv", "map.csv");
    }

    /// <summary>The files stay in the browser, which sends them again with each change of the mapping.</summary>
    private static async Task<IResult> Inspect(string faculty, HttpRequest request, Officer officer)
    {
        var upload = await UploadOf(request.Form);
        var inspection = await officer.Instances.InspectUploadAsync(new() { Parent = Links.Name(faculty), Upload = upload });
        return new RazorComponentResult<Inspection>(new { Found = inspection, Chosen = upload.Mappings });
    }

    private static async Task<IResult> Keep(string faculty, HttpRequest request, Officer officer)
    {
        var form = request.Form;
        var instance = await officer.Instances.ImportInstanceAsync(
            new()
            {
                Parent = Links.Name(faculty),
                InstanceId = $"{form["instance"]}",
                DisplayName = $"{form["name"]}".Trim(),
                Etag = $"{form["etag"]}",
                Upload = await UploadOf(form),
            }
        );
        return Results.LocalRedirect(Links.To(instance.Name));
    }

    private static async Task<IResult> ImportExample(string faculty, string kind, HttpRequest request, Officer officer)
    {
        var instance = await officer.Instances.ImportInstanceAsync(
            new()
            {
                Parent = Links.Name(faculty),
                DisplayName = $"Example {kind}",
                Upload = Examples.Upload(kind),
                RequestId = request.Form.RequestId(),
            }
        );
        return Results.LocalRedirect(Links.To(instance.Name));
    }

    private static async Task<IResult> Delete(string faculty, string id, HttpRequest request, Officer officer)
    {
        await officer.Instances.DeleteInstanceAsync(
            new()
            {
                Name = Links.Name(faculty, ResourceName.Instances, id),
                Etag = $"{request.Form["etag"]}",
                Force = true,
            }
        );
        return Results.LocalRedirect(Links.To(Links.Name(faculty)));
    }

    private static IEnumerable<NameMapping> MappingsOf(IFormCollection form)
    {
        var chosen =
            from field in form
            where field.Key.StartsWith(MapField, StringComparison.Ordinal)
            from value in field.Value
            where !string.IsNullOrEmpty(value)
            select new NameMapping { From = field.Key[MapField.Length..], To = value };

        // A line without an = is passed on whole, so that the reader says what is wrong with it.
        var written =
            from line in $"{form[MapLinesField]}".Split(
                '\n',
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            )
            let sides = line.Split('=', 2, StringSplitOptions.TrimEntries)
            select new NameMapping { From = sides[0].ToLowerInvariant(), To = sides.ElementAtOrDefault(1) ?? "" };
        return chosen.Concat(written).Distinct();
    }

    private static async Task<Upload> UploadOf(IFormCollection form)
    {
        var upload = new Upload
        {
            Periods = Forms.Number(form["periods"]),
            DateOrder = (Upload.Types.DateOrder)Forms.Number(form["date-order"]),
            Encoding = $"{form["encoding"]}".Trim(),
            SkipUnsupported = form["unsupported"] == "skip",
            Mappings = { MappingsOf(form) },
        };
        foreach (var file in form.Files.Where(chosen => chosen.FileName != ""))
        {
            await using var content = file.OpenReadStream();
            upload.Files.Add(new V1.File { Name = file.FileName, Content = await ByteString.FromStreamAsync(content) });
        }

        return upload;
    }
}
