using System.CommandLine;
using System.CommandLine.Parsing;
using Grpc.Core;
using Timetabling.Cli.Commands;
using Timetabling.Cli.Output;
using Timetabling.Cli.Remote;
using Timetabling.Model;

namespace Timetabling.Cli;

/// <summary>
/// Parses the arguments and runs the command that they name. Bad input and a server's refusals become messages and an exit
/// code.
/// </summary>
internal static class CommandLine
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand(
            "Timetables university exams and courses.\n\n"
                + "Exit codes: 0 a complete timetable; 1 an incomplete or rule-breaking one, still written; 2 bad input or usage."
        );
        foreach (var command in CommandsFor(args.FirstOrDefault(), terminal))
        {
            root.Add(command);
        }

        // Without response files, a name that starts with @ is just a name.
        var parsed = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = string.Concat(
                parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => $" {token.Value}")
            );
            return Refuse(terminal, [.. parsed.Errors.Select(error => error.Message), $"See timetable{command} --help."]);
        }

        try
        {
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (InputException e)
        {
            return Refuse(terminal, e.Faults);
        }
        catch (RpcException e)
        {
            return Refuse(terminal, Server.Explain(e));
        }
    }

    /// <summary>
    /// The command that a first argument names, or all of them for help and for a mistake. Building the options of every
    /// command would take a good part of a short run.
    /// </summary>
    private static IEnumerable<Command> CommandsFor(string? name, Terminal terminal)
    {
        var builders = new OrderedDictionary<string, Func<Command>>
        {
            ["solve"] = () => new SolveCommand(terminal),
            ["construct"] = () => new ConstructCommand(terminal),
            ["section"] = () => new SectionCommand(terminal),
            ["seat"] = () => new SeatCommand(terminal),
            ["order"] = () => new OrderCommand(terminal),
            ["check"] = () => new CheckCommand(terminal),
            ["cases"] = () => new CasesCommand(terminal),
            ["diff"] = () => new DiffCommand(terminal),
            ["export"] = () => new ExportCommand(terminal),
            ["convert"] = () => new ConvertCommand(terminal),
            ["serve"] = () => new ServeCommand(terminal),
            ["runs"] = () => new RunsCommand(terminal),
            ["generate"] = () =>
                new Command("generate", "Invent a realistic problem of a given size.")
                {
                    new GenerateExamsCommand(terminal),
                    new GenerateCoursesCommand(terminal),
                },
        };
        return builders.TryGetValue(name ?? "", out var named) ? [named()] : builders.Values.Select(build => build());
    }

    private static int Refuse(Terminal terminal, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            terminal.Note(line);
        }

        return ExitCode.BadInput;
    }
}
