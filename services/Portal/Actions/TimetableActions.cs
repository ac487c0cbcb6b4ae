using Timetabling.Contracts;
using Timetabling.Hosting.Calls;
using Timetabling.Model;
using Timetabling.Portal.Access;
using Export = Timetabling.V1.ExportTimetableRequest;

namespace Timetabling.Portal.Actions;

/// <summary>The forms on a timetable's pages: download it, move or pin an event, and publish or withdraw it.</summary>
internal static class TimetableActions
{
    /// <summary>A longer id is cut short in the new timetable's display name, which has a limit.</summary>
    private const int LongestIdShown = 60;

    public static void Map(IEndpointRouteBuilder site)
    {
        var one = site.MapGroup("/f/{faculty}/timetables/{id}");
        one.MapGet("/download", Download);
        one.MapPost("/move", Move);
        one.MapPost("/publish", Publish);
        one.MapPost("/unpublish", Unpublish);
    }

    private static string Named(string faculty, string id) => Links.Name(faculty, ResourceName.Timetables, id);

    private static async Task<IResult> Download(string faculty, string id, HttpRequest request, Officer officer)
    {
        var query = request.Query;
        string Only(string kind) => query["of"] == kind ? $"{query["who"]}".Trim() : "";

        var file = await officer.Instances.ExportTimetableAsync(
            new()
            {
                Name = Named(faculty, id),
                Format = Enum.TryParse<Export.Types.Format>(query["format"], ignoreCase: true, out var format) ? format : default,
                Student = Only("student"),
                Teacher = Only("teacher"),
                Invigilator = Only("invigilator"),
                Lists =
                {
                    Enum.GetValues<Export.Types.List>().Where(list => query["list"].Contains($"{list}".ToLowerInvariant())),
                },
                Room = Only("room"),
                Department = Only("department"),
                TimeZone = $"{query["zone"]}".Trim(),
                Term = Forms.TermOf(name => query[name]),
            }
        );
        return Results.Bytes(file.Content.Memory, file.MediaType, file.Name);
    }

    /// <summary>
    /// Moves an event, or only pins or frees it. The result is a new timetable, so the old one is the way back.
    /// </summary>
    private static async Task<IResult> Move(string faculty, string id, HttpRequest request, Officer officer)
    {
        var e = $"{request.Form["event"]}";
        var period = Forms.Number(request.Form["period"]);
        var pins = request.Form.ContainsKey("pin");
        var before = await officer.Instances.GetTimetableAsync(new() { Name = Named(faculty, id) });
        var suggestions = (await officer.Instances.SuggestPlacementsAsync(Pins.PlacesFor(before, e))).Suggestions;
        var chosen = suggestions.FirstOrDefault(one => one.Placement.Period == period && one.Obstacle == "")
            ?? throw new FieldException("period", "It cannot go there. Choose another period.");
        var frees = request.Form.ContainsKey("free");
        var rules = before.Rules.Where(rule => !(frees ? Pins.Holds(rule, e) : Pins.GivesWay(rule, e))).ToList();
        if (pins)
        {
            rules.Add(Pins.At(chosen.Placement));
        }

        var isPinned = rules.Exists(rule => Pins.Holds(rule, e));
        var verb =
            !chosen.Current ? "Moved"
            : pins ? "Pinned"
            : "Unpinned";
        var after = await officer.Instances.CreateTimetableAsync(
            new()
            {
                Parent = Links.Name(faculty),
                DisplayName = $"{verb} {(e.Length > LongestIdShown ? Phrases.Quote(e) : e)}",
                Instance = before.Instance,
                Revision = before.Revision,
                Placements = { chosen.Reseated.Append(chosen.Placement).UnionBy(before.Solution.Placements, at => at.Event) },
                PinnedEvents = { before.PinnedEvents.Where(pinned => pinned != e).Concat(isPinned ? [e] : []) },
                Rules = { rules },
                ReplaceRules = true,
                BasedOn = before.Name,
                RequestId = request.Form.RequestId(),
            }
        );
        return Results.LocalRedirect(Links.To(after.Name));
    }

    private static async Task<IResult> Publish(string faculty, string id, HttpRequest request, Officer officer)
    {
        var form = request.Form;
        var published = await officer.Instances.PublishTimetableAsync(
            new()
            {
                Name = Named(faculty, id),
                Term = Forms.TermOf(name => form[name]),
                AllowUnplaced = form.ContainsKey("unplaced"),
            }
        );
        return Results.LocalRedirect(Links.To(published.Name));
    }

    private static async Task<IResult> Unpublish(string faculty, string id, Officer officer) =>
        Results.LocalRedirect(
            Links.To((await officer.Instances.UnpublishTimetableAsync(new() { Name = Named(faculty, id) })).Name)
        );
}
