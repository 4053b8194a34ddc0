import type { FORGE_METHODS } from '@flybridge/protocol/methods';
import type { Handlers } from '../../journal/handlers.ts';
import { requireCheckout } from '../git/checkout.ts';
import type { CheckoutHandlers } from '../git/checkout-handlers.ts';
import { feedbackOf } from './feedback.ts';
import { fetchPullRequest, itemOf, openItems } from './items.ts';
import { createPullRequest, readPullRequest, suggestPullRequest } from './pull-requests.ts';

export function forgeMethods(
  { on, inCheckout, alone }: CheckoutHandlers,
  closing: AbortSignal,
): Handlers<typeof FORGE_METHODS> {
  return {
    'forge.status': on(({ journal }) => readPullRequest(journal, closing)),
    'forge.suggest': inCheckout(({ state }, checkout) => suggestPullRequest(checkout, state.title)),
    'forge.create': alone((_, checkout, params) => createPullRequest(checkout, params, closing)),
    'forge.feedback': inCheckout((_, checkout, { what }) => feedbackOf(checkout, what, closing)),
    'forge.items': async (place) => openItems(await requireCheckout(place, closing), closing),
    'forge.item': async (params) => itemOf(await requireCheckout(params, closing), params.number, closing),
    'forge.fetch': async (params) => fetchPullRequest(await requireCheckout(params, closing), params, closing),
  };
}
