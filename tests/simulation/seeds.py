"""Playing one seed. Every fifth has a season cover, and the others a flood cover."""

from tests.simulation.referee import Broken
from tests.simulation.season_story import SeasonStory
from tests.simulation.story import Story
from tests.support.estuary import Estuary
from tests.support.receiver import Receiver


def simulate(seed, folder, postgres=None):
    """Gives how often each thing happened. A failure tells its story."""
    with Receiver() as receiver:
        site = Estuary(folder, receiver, postgres and postgres.new_database(), postgres)
        story = Story(seed, site) if seed % 5 else SeasonStory(seed, site)
        try:
            story.play()
        except Exception as error:
            replay = f"make simulate SEEDS={seed}-{seed}" + " POSTGRES=1" * bool(postgres)
            lines = [*story.lines, f"Seed {seed} failed: {error!r}", f"Replay it: {replay}"]
            raise Broken("\n".join(lines)) from error
    return story.tally
